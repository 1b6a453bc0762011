// Every entry of `algorithms` goes through these, for all that it says it covers.
import { describe, expect, test } from "vitest";
import { algorithms, generateJobs, InfeasibleError, InputError, LimitError, solve } from "../src/index.js";
import { forSeeds, longList, pick, shortList } from "./support/lists.js";
import { expectOptimal, leastByEnumeration, leastByLoads } from "./support/reference.js";

describe.each(algorithms)("$name", (info) => {
  const algorithm = info.name;
  const suited = (jobs) => (info.equalDurations ? jobs.map((job) => ({ ...job, duration: jobs[0].duration })) : jobs);

  function holdAgainst(reference, list, problem) {
    const jobs = suited(list);
    const least = reference(jobs, problem);
    if (least === Infinity) {
      expect(() => solve(jobs, { ...problem, algorithm })).toThrow(InfeasibleError);
      return;
    }
    const result = solve(jobs, { ...problem, algorithm });
    expect(result.algorithm).toBe(algorithm);
    expectOptimal(jobs, result, least);
  }

  test("agrees with brute force on short lists", () => {
    forSeeds(250, (draw) => {
      const jobs = shortList(draw, { requiredOneIn: pick(draw, [0, 0, 6]) });
      holdAgainst(leastByEnumeration, jobs, { objective: pick(draw, info.objectives) });
    });
  });

  test("agrees with a plain table on lists long enough for windows, bundles and recursion", () => {
    forSeeds(12, (draw) => {
      const [size, longest] = pick(draw, [
        [400, 3],
        [250, 6],
        [90, 25],
        [30, 120],
      ]);
      holdAgainst(leastByLoads, longList(draw, { size, longest }), { objective: pick(draw, info.objectives) });
    });
  });

  if (info.machines === "any") {
    test("agrees with brute force on several machines", () => {
      forSeeds(120, (draw) => {
        const machines = draw(2, 3);
        const requiredOneIn = info.requiredJobs === "any" ? pick(draw, [0, 3]) : 0;
        const jobs = shortList(draw, { most: 7, longest: 5, machines, requiredOneIn });
        holdAgainst(leastByEnumeration, jobs, { objective: pick(draw, info.objectives), machines });
      });
    });

    test("agrees with a plain table on longer lists for two machines", () => {
      forSeeds(6, (draw) => {
        const jobs = longList(draw, { size: 70, longest: draw(2, 3), machines: 2 });
        holdAgainst(leastByLoads, jobs, { objective: pick(draw, info.objectives), machines: 2 });
      });
    });
  } else {
    test("refuses several machines, and names what takes them", () => {
      const run = () =>
        solve([{ duration: 1, due: 1, weight: 1 }], { algorithm, objective: info.objectives[0], machines: 2 });
      expect(run).toThrow(InputError);
      expect(run).toThrow(/several machines.*auto/);
    });
  }

  const options = { algorithm, objective: info.objectives[0] };
  const busy = suited(generateJobs("uncorrelated", { jobs: 20_000, longest: 20 }));

  test("keeps a time limit", () => {
    expect(() => solve(busy, { ...options, timeLimitMs: 0 })).toThrow(LimitError);
  });

  test("keeps a memory limit", () => {
    expect(() => solve(busy, { ...options, memoryLimitMb: 0.001 })).toThrow(/would need.*memory limit/);
  });

  test("reports progress, and gives a plan when it is stopped", () => {
    const reports = [];
    const onProgress = (progress) => {
      reports.push(progress.best());
      progress.stop();
    };
    const result = solve(busy, { ...options, onProgress });
    expect(reports).toHaveLength(1);
    expect(result.onTime).toEqual(reports[0].onTime);
  });
});
