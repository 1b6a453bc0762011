import { expect, test } from "vitest";
import { families, generateJobs } from "../src/index.js";

test.each(families)("$name is seeded, in range, and has more work than time", ({ name, weighted }) => {
  const options = { jobs: 200, longest: 60, seed: 3 };
  const jobs = generateJobs(name, options);
  const work = jobs.reduce((total, { duration }) => total + duration, 0);
  expect(jobs).toEqual(generateJobs(name, options));
  expect(jobs).not.toEqual(generateJobs(name, { ...options, seed: 4 }));
  expect(jobs.filter(({ duration, due }) => duration >= 1 && duration <= 60 && due < 0.6 * work)).toHaveLength(200);
  expect(jobs.every(({ weight }) => weight >= 0)).toBe(weighted);
});

test("keeps to a number of due dates", () => {
  expect(new Set(generateJobs("weak", { jobs: 200, dueDates: 4 }).map(({ due }) => due)).size).toBe(4);
});

test("names a bad argument", () => {
  expect(() => generateJobs("odd", { jobs: 1 })).toThrow(/no family "odd".*uniform/);
  expect(() => generateJobs("uniform", { jobs: 1.5 })).toThrow(/jobs must be a whole number/);
});
