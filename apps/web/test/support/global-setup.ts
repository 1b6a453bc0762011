import { findChromium } from "../../scripts/browser.js";

export default function setup() {
  if (findChromium()) return undefined;
  if (process.env.TARDY_REQUIRE_BROWSER)
    throw new Error("TARDY_REQUIRE_BROWSER is set, but there is no Chromium on PATH.");
  // Said at the end, where it is seen.
  return () =>
    console.log("The browser tests were left out: there is no Chromium on PATH, and TARDY_CHROMIUM is not set.");
}
