import { describe, expect, test } from "vitest";
import { generateJobs, InfeasibleError, solve } from "../src/index.js";
import { forSeeds, longList, pick, shortList } from "./support/lists.js";
import { expectOptimal, expectSound, leastByEnumeration, leastByLoads } from "./support/reference.js";

const OBJECTIVES = ["time", "count", "weight"];

describe("auto on one machine", () => {
  test("agrees with brute force on short lists", () => {
    forSeeds(1500, (draw) => {
      const jobs = shortList(draw, { most: 11, longest: pick(draw, [4, 30, 1e6, 1e13]) });
      const problem = { objective: pick(draw, OBJECTIVES) };
      expectOptimal(jobs, solve(jobs, problem), leastByEnumeration(jobs, problem));
    });
  });

  test.each(["weight", "duration", "due"])("takes a %s of -0 for 0", (field) => {
    for (let size = 60; size <= 200; size += 20) {
      const [plain, negative] = [0, -0].map((zero) => {
        const jobs = Array.from({ length: size }, (_, i) => ({
          duration: 1 + (i % 7),
          due: 30 + i,
          weight: 1 + (i % 10),
        }));
        const { stats, ...result } = solve(jobs.map((job, i) => (i % 5 === 0 ? { ...job, [field]: zero } : job)));
        return result;
      });
      expect(negative).toEqual(plain);
    }
  });

  test("agrees with a plain table on long lists", () => {
    forSeeds(60, (draw) => {
      const [size, longest] = pick(draw, [
        [300, 8],
        [100, 40],
        [40, 400],
      ]);
      const jobs = longList(draw, { size, longest });
      const problem = { objective: pick(draw, OBJECTIVES) };
      expectOptimal(jobs, solve(jobs, problem), leastByLoads(jobs, problem));
    });
  });

  test("needs no table as long as the horizon", () => {
    forSeeds(10, (draw) => {
      // The noise adds up to less than one coarse unit, so the optimum stays as it was.
      const coarse = longList(draw, { size: 120, longest: 20 });
      const fine = coarse.map((job) => ({
        ...job,
        duration: job.duration * 1e9 + draw(0, 1e6),
        due: (job.due + 1) * 1e9 - 1,
      }));
      expectOptimal(fine, solve(fine, { memoryLimitMb: 64 }), leastByLoads(coarse, { objective: "weight" }));
    });
  });

  test("stays exact where products of weights and durations pass 2^53", () => {
    forSeeds(200, (draw) => {
      const jobs = Array.from({ length: 10 }, () => {
        const duration = draw(1, 3) * 1e14 + draw(0, 3);
        return { duration, weight: duration + draw(-2, 2), due: draw(3, 12) * 1e14 + draw(0, 9) };
      });
      expectOptimal(jobs, solve(jobs), leastByEnumeration(jobs, { objective: "weight" }));
    });
  });

  test("proves a list whose durations nearly all share a divisor", () => {
    const jobs = generateJobs("residue", { jobs: 20_000, longest: 1e9 });
    expect(solve(jobs).status).toBe("optimal");
  });

  test.each([
    ["moore-hodgson", { objective: "count" }, () => generateJobs("uniform", { jobs: 300, longest: 9 })],
    ["equal-durations", { objective: "weight" }, () => generateJobs("weak", { jobs: 300, longest: 1 })],
    ["small-durations", { objective: "time" }, () => generateJobs("uniform", { jobs: 400, longest: 4 })],
  ])("goes straight to %s where that is as quick as a greedy plan", (algorithm, problem, list) => {
    const jobs = list();
    const result = solve(jobs, problem);
    expect(result.algorithm).toBe(algorithm);
    expectOptimal(jobs, result, leastByLoads(jobs, problem));
  });

  test("puts a job of no weight on time if there is room", () => {
    const jobs = [
      { duration: 2, due: 2, weight: 5 },
      { duration: 2, due: 3, weight: 0 },
      { duration: 2, due: 4, weight: 0 },
    ];
    expect(solve(jobs).tardy.map(({ index }) => index)).toEqual([1]);
  });

  test("gives the same plan every time", () => {
    const jobs = generateJobs("strong", { jobs: 2000, longest: 1000 });
    expect(solve(jobs).onTime).toEqual(solve(jobs, { onProgress() {} }).onTime);
  });
});

describe("auto, ended early", () => {
  test.each([
    ["no time", { timeLimitMs: 0 }],
    ["no memory", { memoryLimitMb: 0 }],
    ["a stop", { onProgress: (progress) => progress.stop() }],
  ])("gives a plan and a true bound with %s", (_, limit) => {
    let unproven = 0;
    forSeeds(30, (draw) => {
      const jobs = longList(draw, { size: 50, longest: 200 });
      const problem = { objective: pick(draw, ["time", "weight", "weight"]) };
      const result = solve(jobs, { ...problem, ...limit });
      expectSound(jobs, result, leastByLoads(jobs, problem));
      unproven += Number(result.status === "feasible");
    });
    expect(unproven).toBeGreaterThan(0);
  });

  test("stops within a gap", () => {
    let unproven = 0;
    forSeeds(40, (draw) => {
      const jobs = longList(draw, { size: 50, longest: 100 });
      const gap = pick(draw, [0.001, 0.02, 0.5]);
      const result = solve(jobs, { gap });
      expectSound(jobs, result, leastByLoads(jobs, { objective: "weight" }));
      expect(result.cost).toBeLessThanOrEqual((1 + gap) * result.lowerBound);
      unproven += Number(result.status === "feasible");
    });
    expect(unproven).toBeGreaterThan(0);
  });

  test("passes on what onProgress throws", () => {
    const onProgress = () => {
      throw new SyntaxError("mine");
    };
    expect(() => solve(generateJobs("weak", { jobs: 2000 }), { onProgress })).toThrow(SyntaxError);
  });
});

describe("required jobs on one machine", () => {
  test("are on time, or else a set is named from which no job can be dropped", () => {
    let conflicts = 0;
    forSeeds(500, (draw) => {
      const jobs = shortList(draw, { requiredOneIn: 2 });
      const problem = { objective: pick(draw, OBJECTIVES) };
      const least = leastByEnumeration(jobs, problem);
      if (least < Infinity) return expectOptimal(jobs, solve(jobs, problem), least);
      let named = [];
      try {
        solve(jobs, problem);
      } catch (error) {
        expect(error).toBeInstanceOf(InfeasibleError);
        named = error.jobs.map(({ index }) => jobs[index]);
      }
      expect(leastByEnumeration(named, problem)).toBe(Infinity);
      for (const spared of named.keys()) expect(leastByEnumeration(named.toSpliced(spared, 1), problem)).toBe(0);
      conflicts += Number(named.length > 1);
    });
    expect(conflicts).toBeGreaterThan(10);
  });
});
