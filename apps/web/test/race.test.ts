import { expect, test } from "vitest";
import { costsAgree, runRace, type Standings } from "../src/compare/race.js";
import { runTrial } from "../src/search/trial.js";

const CONDITIONS = { family: "uniform", longest: 20, timeLimitMs: Infinity };

test("lists double, an algorithm leaves at its first limit, and a wrong cost is noticed", async () => {
  const limits = { slow: 16, quick: 64 };
  let last: Standings;
  await runRace(
    { ...CONDITIONS, algorithms: ["slow", "quick"] },
    async ({ algorithm, jobs }) => ({
      type: "trial",
      result:
        jobs > limits[algorithm] ? { outcome: "limit", limit: "time" } : { outcome: "solved", timeMs: 1, cost: jobs },
    }),
    (standings) => {
      last = standings;
    },
  );
  expect(last.laps.map(({ algorithm, jobs }) => `${algorithm} ${jobs}`)).toEqual([
    "slow 16",
    "quick 16",
    "quick 32",
    "quick 64",
  ]);
  expect([Object.keys(last.out), last.running]).toEqual([["slow", "quick"], undefined]);
  expect(costsAgree(last.laps)).toBe(true);
  expect(costsAgree(last.laps.with(0, { ...last.laps[0], cost: 1 }))).toBe(false);
});

test("a trial gives a time or names its limit", () => {
  const trial = { ...CONDITIONS, algorithm: "fischer-wennmann", jobs: 16 };
  expect(runTrial(trial)).toMatchObject({ outcome: "solved", cost: runTrial({ ...trial, algorithm: "auto" }).cost });
  expect(runTrial({ ...trial, jobs: 5000, timeLimitMs: 0 })).toEqual({ outcome: "limit", limit: "time" });
});
