import { expect, test } from "vitest";
import { EXAMPLES, workspace } from "./support.js";

test("the demo prints a proven plan", () => {
  const { status, stdout } = workspace().tardy("solve", `${EXAMPLES}/print-shop.csv`);
  expect(stdout).toContain("This is proven optimal");
  expect(status).toBe(0);
});
