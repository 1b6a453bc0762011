import { expect, test } from "vitest";
import { writePlan } from "../src/index.js";
import { csv, FRIDAY, messageOf, planned, read, refusalOf } from "./support.js";

const withColumns = (headings, cells) => csv(`id,hours,due,${headings}`, `a,1,4,${cells}`);

test.each([
  ...["Ready", "Release Date/Time", "RELEASE_DT", "Material available", "Verfügbar ab", "Cannot start before"].map(
    (heading) => [heading, /looks like release dates/],
  ),
  ...["Start", "Start date", "START_DT", "Planned start (h)", "Starttermin", "Date de début", "Fecha de inicio"].map(
    (heading) => [heading, /may be release dates/],
  ),
  ...["Predecessors", "Depends on", "Blocked by", "Vorgänger"].map((heading) => [heading, /dependencies between jobs/]),
])("%s is refused, unless it is ignored or empty", async (heading, message) => {
  const { problems } = await refusalOf(withColumns(heading, "2"));
  expect(problems).toEqual([{ message: expect.stringMatching(message), option: "ignore" }]);
  expect((await read(withColumns(heading, "2"), { ignore: [heading] })).notes).toEqual([]);
  expect((await read(withColumns(heading, "-"))).notes).toEqual([]);
});

test.each(["Actual start", "Started", "Start by", "Order date", "Starter", "Quantity"])(
  "%s is only unused",
  async (heading) => {
    expect((await read(withColumns(heading, "2"))).notes).toEqual([]);
  },
);

test.each([
  ["Start date,Finish date,Machine", "2,3,1", /^Left out "Start date": .* an earlier plan/],
  ["Setup time (min)", "20", /^Left out "Setup time \(min\)": set-up times/],
  ["Status", "Done", /^Left out "Status": jobs that it calls done/],
  ["Work center", "Lathe", /^Left out "Work center": any job may run on any machine/],
])("%s gets a note", async (headings, cells, note) => {
  expect((await read(withColumns(headings, cells))).notes).toEqual([expect.stringMatching(note)]);
});

test("a start is refused where the end beside it is the due date, and in the first column", async () => {
  expect(await messageOf(csv("id,hours,Start,End", "a,1,2,4"), { columns: { due: "End" } })).toMatch(/may be release/);
  expect(await messageOf(csv("Start,hours,due", "2,1,4"))).toMatch(/may be release/);
});

test.each(["csv", "xlsx"])("a plan in %s is a job list again", async (format) => {
  for (const [content, options] of [
    [csv("id,time,due", "a,1,4", "b,9,5"), {}],
    [csv("id,hours,due,Start,End", "a,1,2027-01-09,,", "b,99,2027-01-09,,"), FRIDAY],
  ]) {
    const { list, plan } = await planned(content, options);
    expect((await read(await writePlan(list, plan, format), options)).jobs).toEqual(list.jobs);
  }
});
