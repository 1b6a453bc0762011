import { describe, expect, test } from "vitest";
import { generateJobs, LimitError, solve } from "../src/index.js";
import { forSeeds, longList, pick } from "./support/lists.js";
import { expectOptimal, leastByLoads } from "./support/reference.js";

const options = { algorithm: "small-durations", objective: "time" };

describe("on one machine", () => {
  test("agrees with Lawler-Moore where the tables are shorter than the horizon", () => {
    const seen = { shortTables: 0, suffixes: 0, searches: 0, leftOutLate: 0 };
    forSeeds(300, (draw) => {
      const longest = draw(2, 6);
      const drawn = longList(draw, { size: 60 * longest, longest });
      // Rare odd jobs, anywhere in the list, are what a plan has to reach for.
      const jobs = drawn.map((job) => (draw(0, 1) && job.duration === 1 ? { ...job, duration: longest } : job));
      const result = solve(jobs, options);
      expectOptimal(jobs, result, solve(jobs, { ...options, algorithm: "lawler-moore" }).cost);
      const { tableSize, suffixJobs, decisions } = result.stats;
      const byDue = [...jobs.keys()].sort((a, b) => jobs[a].due - jobs[b].due);
      const suffix = new Set(byDue.slice(jobs.length - suffixJobs));
      seen.shortTables += tableSize < jobs[byDue.at(-1)].due;
      seen.suffixes += suffixJobs > 0;
      seen.searches += decisions > 1;
      seen.leftOutLate += suffixJobs > 0 && result.tardy.some(({ index }) => suffix.has(index));
    });
    for (const count of Object.values(seen)) expect(count).toBeGreaterThan(5);
  });

  test("its tables do not grow with the list", () => {
    const [short, long] = [2000, 50_000].map((jobs) => solve(generateJobs("residue", { jobs, longest: 20 }), options));
    expect(long.stats.tableSize).toBe(short.stats.tableSize);
    expect(long.stats.suffixJobs).toBeGreaterThan(10_000);
  });

  test("refuses long jobs before it allocates", () => {
    const jobs = [3e11, 4e11].map((duration) => ({ duration, due: 5e11 }));
    expect(() => solve(jobs, options)).toThrow(/would need.*memory limit/);
  });
});

describe("on several machines", () => {
  test.each([
    { machines: 2, size: 90, longest: [2, 3], runs: 14 },
    { machines: 3, size: 45, longest: [2], runs: 8 },
    { machines: 4, size: 36, longest: [2], runs: 4 },
  ])("agrees with a plain table on $machines, raising and dropping loads", ({ machines, size, longest, runs }) => {
    const seen = { raised: 0, dropped: 0 };
    forSeeds(runs, (draw) => {
      const most = pick(draw, longest);
      const drawn = longList(draw, { size, longest: most, machines });
      const jobs = drawn.map(({ duration, due }) => ({ duration: Math.min(duration, most), due }));
      const result = solve(jobs, { ...options, machines });
      expectOptimal(jobs, result, leastByLoads(jobs, { objective: "time", machines }));
      seen.raised += result.stats.raised;
      seen.dropped += result.stats.dropped;
    });
    expect(seen.raised).toBeGreaterThan(0);
    expect(seen.dropped).toBeGreaterThan(0);
  });

  test("the patterns for each job do not grow with the list", () => {
    const jobs = generateJobs("uniform", { jobs: 3000, longest: 3, machines: 2 });
    const { stats } = solve(jobs, { ...options, machines: 2 });
    expect(stats.patterns / jobs.length).toBeLessThan((2 * 3 ** 2 + 3 + 1) ** 2);
  });

  test("keeps its limits", () => {
    const jobs = generateJobs("uniform", { jobs: 500, longest: 50, machines: 4 });
    expect(() => solve(jobs, { ...options, machines: 4, memoryLimitMb: 1 })).toThrow(/would need.*memory limit/);
    expect(() => solve(jobs, { ...options, machines: 4, timeLimitMs: 20 })).toThrow(LimitError);
  });
});
