import { expect, test } from "vitest";
import { planRows } from "../src/index.js";
import { jobsCsv, OFFICE, planned } from "./support.js";

test("work pauses over the weekend", async () => {
  const { list, plan } = await planned(jobsCsv("fits,10h,2027-01-11 11:00", "over,3h,2027-01-11 12:00"), OFFICE);
  expect(planRows(list, plan)).toMatchObject([
    { name: "fits", tardy: false, start: "Fri 2027-01-08 09:00", end: "Mon 2027-01-11 11:00" },
    { name: "over", tardy: true },
  ]);
});
