import { readFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { readSheet } from "read-excel-file/node";
import { describe, expect } from "vitest";
import writeWorkbook from "write-excel-file/node";
import { DIST, planned } from "../../scripts/browser.js";
import {
  choose,
  download,
  expectCost,
  expectTardy,
  field,
  hasBrowser,
  POTTERY,
  press,
  region,
  runCommand,
  test,
  type,
} from "../support/page.js";

const MOST_FIRST_LOAD_BYTES = 250_000;
const isWorkbookCode = (name: string) => name.includes("workbook");

describe.skipIf(!hasBrowser)("files", () => {
  test("the page opens with an example solved, within the size limit", async ({ page, site }) => {
    await page.evaluate(() => document.fonts.ready);
    expect(await region(page, "Summary").textContent()).toMatch(/proven optimal.*In due-date order.*saves/);
    const served = [...site.served];
    const bytes = served.reduce((total, name) => total + gzipSync(readFileSync(join(DIST, name))).length, 0);
    console.log(`First load: ${(bytes / 1000).toFixed(1)} kB gzipped, in ${served.length} files.`);
    expect(served.filter((name) => name.includes("search.worker"))).toHaveLength(1);
    expect(served.filter(isWorkbookCode)).toEqual([]);
    expect(bytes).toBeLessThan(MOST_FIRST_LOAD_BYTES);
  });

  test("a CSV file is solved when it is chosen, dropped or pasted", async ({ page }) => {
    await choose(page, "pottery.csv", POTTERY);
    await planned(page, "2 of 3 jobs");
    await expectCost(page, "3 hours");
    await expectTardy(page, ["glaze"]);

    const dataTransfer = await page.evaluateHandle((text) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([text], "dropped.csv"));
      return transfer;
    }, `${POTTERY}ship,1,20\n`);
    await page.dispatchEvent("main", "drop", { dataTransfer });
    await planned(page, "3 of 4 jobs");

    await page.context().grantPermissions(["clipboard-read", "clipboard-write"]);
    await page.evaluate(() => navigator.clipboard.writeText("job\thours\tdue\na\t2\t2\nb\t1\t2\n"));
    await page.keyboard.press("ControlOrMeta+v");
    await planned(page, "1 of 2 jobs");

    await press(page, "Paste");
    await page.getByLabel("Rows of a spreadsheet").fill(POTTERY);
    await press(page, "Plan these rows");
    await planned(page, "2 of 3 jobs");
  });

  test("a workbook is read, from the sheet that the user picks", async ({ page, site }) => {
    const header = ["Job", "Hours", "Due"];
    const workbook = await writeWorkbook([
      { sheet: "May", data: [header, ["kiln", 4, 6], ["glaze", 2.5, 5]] },
      { sheet: "June", data: [header, ["pack", 1, 2]] },
    ]).toBuffer();
    await choose(page, "orders.xlsx", workbook);
    await page.getByRole("alert").getByLabel("Sheet").selectOption("May");
    await expectCost(page, "2.5 hours");
    expect([...site.served].some(isWorkbookCode)).toBe(true);
    await field(page, "Sheet").selectOption("June");
    await planned(page, "The one job is on time");
  });

  test("a bad file gets the command's message, and leaves the jobs and edits alone", async ({ page }) => {
    await choose(page, "pottery.csv", POTTERY);
    await type(page, "Duration of glaze", "3.5");
    await expectCost(page, "3.5 hours");
    const bad = {
      "bad.csv": "job,hours,due\na,soon,4\nb,-1,5\n",
      "cut.xlsx": "PK\x03\x04 and no more",
      "empty.csv": "",
      "thirds.csv": "job,hours,due\na,0.3333333333333333,100\nb,100.5,100.75\n",
    };
    for (const [name, content] of Object.entries(bad)) {
      const { stderr, status } = runCommand(bad, "solve", name);
      expect(status).toBe(2);
      await choose(page, name, content);
      await expect.poll(() => page.locator("[role=alert] .message").textContent()).toBe(stderr.trim());
      await expectCost(page, "3.5 hours");
      expect(await field(page, "Duration of glaze").inputValue()).toBe("3.5");
    }
    await page.getByRole("alert").getByLabel("Round times to").fill("0.01");
    await page.keyboard.press("Enter");
    await planned(page, "of 2 jobs");
    await choose(page, "empty.csv", "");
    await press(page, "Dismiss");
    await page.getByRole("alert").waitFor({ state: "detached" });
  });

  test("an instance or an encoding that is refused does not stay in its field", async ({ page }) => {
    await choose(page, "wt2.txt", "1 2 1 1 3 3\n");
    await planned(page, "All 2 jobs");
    await page.getByText("Units and spelling").click();
    for (const [name, text] of Object.entries({ Instance: "3", Encoding: "runes" })) {
      await type(page, name, text);
      await press(page, "Dismiss");
      await page.getByRole("alert").waitFor({ state: "detached" });
      expect(await field(page, name).inputValue()).toBe("");
    }
  });

  test("columns that cannot be told are settled on the page, and can be corrected", async ({ page }) => {
    await choose(page, "odd.csv", "job,Alpha,Beta,due\nkiln,4,1,6\nglaze,3,1,5\n");
    await page.getByRole("alert").getByLabel("Duration", { exact: true }).selectOption({ label: "Alpha" });
    await expectCost(page, "3");
    await field(page, "Duration").selectOption({ label: "Beta" });
    await planned(page, "All 2 jobs are on time");
    expect(await region(page, "Summary").textContent()).toContain('duration from "Beta"');
  });

  test("the plan downloads as CSV, xlsx and SVG, and names stay text throughout", async ({ page }) => {
    const [markup, formula] = ["<img src=x onerror=alert(1)>", "=1+1"];
    const jobs = POTTERY.replace("glaze", markup).replace("kiln", formula);
    await choose(page, "pottery.csv", jobs);
    await expectTardy(page, [markup]);
    await page.locator(".lane-names").getByText(markup).waitFor();
    expect(await page.locator("main img").count()).toBe(0);

    const csv = await download(page, "CSV");
    expect(csv.name).toBe("pottery-plan.csv");
    expect(csv.content.toString()).toContain(`'${formula}`);
    expect(runCommand({ "jobs.csv": jobs, "plan.csv": csv.content }, "check", "jobs.csv", "plan.csv").status).toBe(0);
    const rows = await readSheet((await download(page, "xlsx")).content);
    expect(rows.slice(1).map((row) => [row[0], row[3]])).toEqual([
      [formula, "on time"],
      ["pack", "on time"],
      [markup, "tardy"],
    ]);
    const svg = (await download(page, "SVG")).content.toString();
    expect(svg).toMatch(/^<svg.*&lt;img/s);
    expect(svg).not.toContain("<img");
  });
});
