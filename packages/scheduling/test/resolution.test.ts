import { expect, test } from "vitest";
import { checkSchedule, generateJobs, InfeasibleError, InputError, LimitError, solve } from "../src/index.js";
import { forSeeds, pick, shortList } from "./support/lists.js";
import { expectSound, leastByEnumeration } from "./support/reference.js";

const thirds = (count, fields) => Array.from({ length: count }, () => ({ duration: 1 / 3, ...fields }));

test("plans and bounds hold for the original numbers, and so does a conflict", () => {
  forSeeds(600, (draw) => {
    const jobs = shortList(draw, { longest: 40, requiredOneIn: pick(draw, [0, 4]) });
    const problem = { objective: pick(draw, ["time", "count", "weight"]) };
    const options = { resolution: pick(draw, [0.3, 1, 2.5, 4, 50]), algorithm: pick(draw, ["auto", "lawler-moore"]) };
    const least = leastByEnumeration(jobs, problem);
    try {
      const result = solve(jobs, { ...problem, ...options });
      expectSound(jobs, result, least);
      if (options.resolution === 1) expect(result.status).toBe("optimal");
    } catch (error) {
      if (error instanceof InfeasibleError) expect(least).toBe(Infinity);
      else if (error.limit !== "resolution") throw error;
    }
  });
});

test("takes numbers that have no short decimal, and answers in them", () => {
  const jobs = thirds(40, { due: 10.1 });
  expect(() => solve(jobs)).toThrow(/resolution/);
  const result = solve(jobs, { resolution: 0.001 });
  expect(result.tardy).toHaveLength(10);
  expect(result.cost).toBeCloseTo(10 / 3, 12);
  expect(result.lowerBound).toBe(3.33);
  expect(result.onTime[0]).toMatchObject({ start: 0, end: 1 / 3 });
  expect(checkSchedule(jobs, result).faults).toEqual([]);
});

test("keeps a plan that fits the original numbers though not the rounded ones", () => {
  const jobs = [...thirds(3, { due: 1, required: true }), { duration: 5, due: 5 }];
  expect(solve(jobs, { resolution: 0.01 })).toMatchObject({ status: "optimal", cost: 5 });
});

test("claims no proof where the cost is too large to show its distance from the bound", () => {
  const jobs = [
    { duration: 1e17, due: 0 },
    { duration: 5, due: 5 },
    { duration: 3, due: 5 },
  ];
  expect(solve(jobs, { resolution: 1000 })).toMatchObject({ status: "feasible", cost: 1e17, lowerBound: 1e17 - 16 });
});

test("says so when the step is too coarse to tell whether the required jobs fit", () => {
  const run = () => solve(thirds(4, { due: 1, required: true }), { resolution: 0.25 });
  expect(run).toThrow(LimitError);
  expect(run).toThrow(/resolution of 0.25.*finer/);
});

test("refuses a step that is too fine to count", () => {
  expect(() => solve(thirds(4, { due: 1 }), { resolution: 1e-20 })).toThrow(InputError);
});

test("refuses a total that no number can hold", () => {
  const jobs = Array(2).fill({ duration: 1e308, due: 1 });
  expect(() => solve(jobs, { resolution: 1e308 })).toThrow(/add up to more than the largest number/);
});

test("reports progress in the original numbers", () => {
  const jobs = generateJobs("weak", { jobs: 3000 }).map((job) => ({ ...job, duration: job.duration + 1 / 3 }));
  const seen = [];
  const result = solve(jobs, { resolution: 0.5, onProgress: (progress) => seen.push(progress.best()) });
  expect(checkSchedule(jobs, seen[0]).faults).toEqual([]);
  expect(seen[0].cost).toBeGreaterThanOrEqual(result.cost);
});

test.each([
  [0.1, 0.3, 0.1, 3],
  [0.1, 0.29999999999999993, 0.1, 2],
  [0.1, 0.30000000000000004, 0.1, 3],
  [0.1, 0.4, 0.1, 4],
  [0.1, 0.39999999999999997, 0.1, 3],
  [0.1, -1e-300, 0.1, 0],
  [1 / 3, 0.9999999999999999, 1 / 3, 3],
  [1 / 3, 0.9999999999999998, 1 / 3, 2],
  [2e-30, 6e-30, 1e-30, 3],
  [2e30, 6e30, 1e30, 3],
  [2e30, 5.99999999999999e30, 1e30, 2],
])("of four jobs of %d that are due at %d, at a resolution of %d, %d fit", (duration, due, resolution, fitting) => {
  const result = solve(Array(4).fill({ duration, due }), { objective: "count", resolution });
  expect(result).toMatchObject({ status: "optimal", cost: 4 - fitting });
});
