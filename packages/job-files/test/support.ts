import fc from "fast-check";
import { FileError, planJobs, readJobs, readTable } from "../src/index.js";

export const bytesOf = (content) => (typeof content === "string" ? new TextEncoder().encode(content) : content);
export const textOf = (bytes) => new TextDecoder().decode(bytes);
export const csv = (...rows) => `${rows.join("\n")}\n`;
export const jobsCsv = (...rows) => csv("id,duration,due", ...rows);

export const FRIDAY = { start: "2027-01-08 09:00", timezone: "Europe/Berlin" };
export const OFFICE = { ...FRIDAY, hours: "Mon-Fri 09:00-17:00" };
export const SEEDED = { seed: 20270108, numRuns: 300 };

export async function read(content, options = {}) {
  const named = { name: "jobs.csv", ...options };
  return readJobs(await readTable(bytesOf(content), named), named);
}

export async function planned(content, options = {}, solveOptions = {}) {
  const list = await read(content, options);
  return { list, plan: planJobs(list, solveOptions) };
}

/** The error with which reading ends. Any other outcome fails the test. */
export async function refusalOf(content, options = {}) {
  const outcome = await read(content, options).catch((error) => error);
  if (outcome instanceof FileError) return outcome;
  throw outcome instanceof Error ? outcome : new Error(`It was read as ${JSON.stringify(outcome.jobs)}.`);
}

export const messageOf = async (content, options = {}) => (await refusalOf(content, options)).message;

/** Small lists in tenths, with names that repeat and that a spreadsheet would mangle. */
export const smallLists = fc
  .array(
    fc.tuple(
      fc.constantFrom("a", "b", "007", "=1+2", "'=x", "-x", 'q"; r', "é", ""),
      fc.nat(30),
      fc.integer({ min: -5, max: 70 }),
      fc.nat(9),
    ),
    { minLength: 1, maxLength: 7 },
  )
  .map((rows) => rows.map(([id, duration, due, weight]) => ({ id, duration, due, weight })));

export const tenthsCsv = (jobs) =>
  csv(
    "id,duration,due,weight",
    ...jobs.map(
      ({ id, duration, due, weight }) => `"${id.replaceAll('"', '""')}",${duration / 10},${due / 10},${weight}`,
    ),
  );

export const problems = fc.record({
  machines: fc.integer({ min: 1, max: 3 }),
  objective: fc.constantFrom("time", "count", "weight"),
});
