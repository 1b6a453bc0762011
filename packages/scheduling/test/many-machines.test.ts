// `auto` and `lawler-moore` on several machines, through `solve`.
import { describe, expect, test } from "vitest";
import { checkSchedule, generateJobs, InfeasibleError, LimitError, solve } from "../src/index.js";
import { withClock } from "./support/clock.js";
import { forSeeds, longList, pick, shortList } from "./support/lists.js";
import { expectOptimal, expectSound, leastByEnumeration, leastByLoads } from "./support/reference.js";

const OBJECTIVES = ["time", "count", "weight"];
const UNLIMITED = { timeLimitMs: Infinity };

function errorOf(run) {
  try {
    run();
  } catch (error) {
    return error;
  }
  return undefined;
}

/** Ends the search at a clock reading that the test picks, however fast the machine is. */
const solveUntilReading = (readings, jobs, options) =>
  withClock(
    (reading) => reading,
    () => solve(jobs, { ...options, timeLimitMs: readings }),
  );

describe.each(["auto", "lawler-moore"])("%s", (algorithm) => {
  test("agrees with brute force on every objective, number of machines and share of required jobs", () => {
    forSeeds(500, (draw) => {
      const problem = { objective: pick(draw, OBJECTIVES), machines: draw(2, 4) };
      const jobs = shortList(draw, { most: 8, machines: problem.machines, requiredOneIn: pick(draw, [0, 2, 6]) });
      const least = leastByEnumeration(jobs, problem);
      const run = () => solve(jobs, { ...problem, ...UNLIMITED, algorithm });
      if (least === Infinity) expect(run).toThrow(InfeasibleError);
      else expectOptimal(jobs, run(), least);
    });
  });

  test("names a conflict from which no job can be dropped", () => {
    let conflicts = 0;
    forSeeds(150, (draw) => {
      const problem = { objective: "time", machines: draw(2, 3) };
      const jobs = Array.from({ length: 9 }, () => ({
        duration: draw(2, 7),
        due: draw(7, 15),
        required: draw(0, 7) > 0,
      }));
      const error = errorOf(() => solve(jobs, { ...problem, ...UNLIMITED, algorithm }));
      expect(error instanceof InfeasibleError).toBe(leastByLoads(jobs, problem) === Infinity);
      if (!error) return;
      conflicts++;
      const named = error.jobs.map(({ index }) => jobs[index]);
      expect(leastByLoads(named, problem)).toBe(Infinity);
      for (const at of named.keys()) expect(leastByLoads(named.toSpliced(at, 1), problem)).toBe(0);
    });
    expect(conflicts).toBeGreaterThan(30);
  });

  test("takes hundreds of machines", () => {
    const jobs = Array.from({ length: 330 }, (_, index) => ({ duration: 1, due: 1, weight: index < 300 ? 5 : 2 }));
    expectOptimal(jobs, solve(jobs, { machines: 300, ...UNLIMITED, algorithm }), 60);
  });
});

test("lawler-moore gives the same plan from checkpoints", () => {
  const jobs = generateJobs("uncorrelated", { jobs: 200, longest: 4, machines: 2 });
  const options = { machines: 2, algorithm: "lawler-moore", ...UNLIMITED };
  // The choices of all jobs would take over 1.4 MiB.
  expect(solve(jobs, { ...options, memoryLimitMb: 1 }).onTime).toEqual(solve(jobs, options).onTime);
});

describe("auto", () => {
  const tableCost = (jobs, problem) => solve(jobs, { ...problem, ...UNLIMITED, algorithm: "lawler-moore" }).cost;

  test("agrees with the table on longer lists", () => {
    forSeeds(120, (draw) => {
      const [machines, size, longest] = pick(draw, [
        [2, 40, 25],
        [3, 25, 12],
        [4, 18, 9],
        [6, 18, 6],
      ]);
      const problem = { objective: pick(draw, OBJECTIVES), machines };
      const jobs = longList(draw, { size, longest, machines });
      expectOptimal(jobs, solve(jobs, { ...problem, ...UNLIMITED }), tableCost(jobs, problem));
    });
  });

  test("agrees with brute force on numbers up to 10^14", () => {
    forSeeds(100, (draw) => {
      const problem = { objective: pick(draw, OBJECTIVES), machines: draw(2, 3) };
      const jobs = Array.from({ length: 9 }, () => ({
        duration: draw(1, 1e14),
        due: draw(1, 2e14),
        weight: draw(0, 1e14),
      }));
      expectOptimal(jobs, solve(jobs, { ...problem, ...UNLIMITED }), leastByEnumeration(jobs, problem));
    });
  });

  test("has a true bound wherever a limit or a gap ends it", () => {
    let unproven = 0;
    forSeeds(40, (draw) => {
      const problem = { objective: pick(draw, OBJECTIVES), machines: 3 };
      const jobs = longList(draw, { size: 20, longest: 16, machines: 3 });
      const least = tableCost(jobs, problem);
      for (const readings of [0, 2, 4, 7, 12]) {
        const result = solveUntilReading(readings, jobs, problem);
        expectSound(jobs, result, least);
        unproven += Number(result.status === "feasible");
      }
      expectSound(jobs, solve(jobs, { ...problem, ...UNLIMITED, memoryLimitMb: pick(draw, [0, 0.01, 0.1]) }), least);
      const close = solve(jobs, { ...problem, ...UNLIMITED, gap: 0.1 });
      expectSound(jobs, close, least);
      expect(close.cost).toBeLessThanOrEqual(1.1 * close.lowerBound);
    });
    expect(unproven).toBeGreaterThan(20);
  });

  test("claims nothing if a limit comes before the required jobs are placed", () => {
    const jobs = Array.from({ length: 500 }, (_, index) => ({ duration: index < 200 ? 3 : 2, due: 6, required: true }));
    expect(() => solveUntilReading(0, jobs, { machines: 200 })).toThrow(LimitError);
    expect(solve(jobs, { machines: 200, ...UNLIMITED }).cost).toBe(0);
  });

  test("places thousands of required jobs that leave no time to spare", () => {
    forSeeds(2, (draw) => {
      const jobs = [];
      for (let machine = 0; machine < 5; machine++) {
        for (let load = 0; load < 12_000; ) {
          const due = 3000 * (1 + Math.floor(load / 3000));
          const duration = Math.min(draw(10, 60), due - load);
          jobs.push({ duration, due, required: true }, { duration, due });
          load += duration;
        }
      }
      expectOptimal(jobs, solve(jobs, { machines: 5, ...UNLIMITED }), 60_000);
    });
  });

  test("finds a small conflict in a long list", () => {
    const jobs = Array.from({ length: 3000 }, (_, index) => ({ duration: 2, due: 200 + index, required: true }));
    jobs.push(...[60, 61, 62, 63].map((duration) => ({ duration, due: 100, required: true })));
    const error = errorOf(() => solve(jobs, { machines: 3, ...UNLIMITED }));
    expect(error.jobs.map(({ index }) => index)).toEqual([3000, 3001, 3002, 3003]);
  });

  test("is not held up by a backlog that is due much later", () => {
    const jobs = generateJobs("uncorrelated", { jobs: 40, machines: 5 });
    const backlog = Array.from({ length: 20_000 }, (_, index) => ({ duration: 1 + (index % 97), due: 1e6, weight: 3 }));
    const all = [...jobs, ...backlog];
    expectOptimal(all, solveUntilReading(2000, all, { machines: 5 }), solve(jobs, { machines: 5, ...UNLIMITED }).cost);
  });

  test("comes close on many machines with few jobs each", () => {
    const jobs = generateJobs("uncorrelated", { jobs: 2000, machines: 200 });
    const result = solveUntilReading(2000, jobs, { machines: 200, gap: 0.02 });
    expect(checkSchedule(jobs, result).faults).toEqual([]);
    expect(result.cost).toBeLessThanOrEqual(1.02 * result.lowerBound);
  });

  test.each(OBJECTIVES)("proves 150 jobs on 6 machines for %s, with the same plan each time", (objective) => {
    const jobs = generateJobs("uncorrelated", { jobs: 150, machines: 6 });
    const [first, second] = [1, 2].map(() => solve(jobs, { machines: 6, objective, ...UNLIMITED }));
    expect(first.status).toBe("optimal");
    expect(checkSchedule(jobs, first).faults).toEqual([]);
    expect(second.onTime).toEqual(first.onTime);
  });
});
