// Usage: screenshots.ts FOLDER. Each view, light and dark, at the width of a desktop and of a phone.
import { join } from "node:path";
import { launch, planned, serve } from "./browser.js";

const folder = process.argv[2];
if (!folder) throw new Error("Name the folder to write to.");

const DEVICES = {
  desktop: { viewport: { width: 1360, height: 858 } },
  phone: { viewport: { width: 375, height: 740 }, isMobile: true, hasTouch: true },
};

const [site, browser] = [await serve(), await launch()];
try {
  for (const [device, options] of Object.entries(DEVICES)) {
    const page = await browser.newPage(options);
    page.setDefaultTimeout(120_000);
    const shoot = async (view: string): Promise<void> => {
      for (const colorScheme of ["light", "dark"] as const) {
        await page.emulateMedia({ colorScheme });
        await page.screenshot({ path: join(folder, `${view}-${device}-${colorScheme}.png`), fullPage: true });
      }
    };
    await page.goto(site.url);
    await planned(page, "12 jobs");
    await page.locator(".lane").first().waitFor();
    if (device === "desktop") await page.screenshot({ path: join(folder, "screenshot.png") });
    await shoot("plan");
    await page.getByRole("link", { name: "How it works" }).click();
    await page.getByRole("slider", { name: "Step" }).fill("30");
    await shoot("how-it-works");
    await page.getByRole("link", { name: "Compare" }).click();
    await page.getByText("All found the same costs.").waitFor();
    await shoot("compare");
    await page.close();
  }
} finally {
  await browser.close();
  site.close();
}
