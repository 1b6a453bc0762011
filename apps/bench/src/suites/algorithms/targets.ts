// The two lists on which a paper's algorithm is meant to leave the textbook table well behind.
import { generateJobs, type Job, solve } from "@tardy/scheduling";
import { bestOf } from "../../measure.js";
import { formatMs, formatSpeedUp, printTable } from "../../report.js";
import { Optima } from "./attempt.js";

const BASELINE = "lawler-moore";
const TIMES_AS_FAST = 5;
const RUNS = 3;

const TARGETS: readonly { algorithm: string; list: string; jobs(): Job[] }[] = [
  {
    algorithm: "small-durations",
    list: "1,000,000 jobs of up to 20, periodic totals",
    jobs: () => generateJobs("residue", { jobs: 1_000_000, longest: 20 }),
  },
  {
    algorithm: "max-plus-concave",
    list: "100,000 weighted jobs of up to 10, 4 due dates",
    jobs: () =>
      generateJobs("uncorrelated", { jobs: 100_000, longest: 10 }).map((job, index) => ({
        ...job,
        due: 50_000 * (1 + (index % 4)),
      })),
  },
];

export function measureTargets(): void {
  const optima = new Optima();
  const rows = TARGETS.map(({ algorithm, list, jobs }) => {
    const given = jobs();
    const time = (name: string): number => {
      const { ms, value: cost } = bestOf(1, () => solve(given, { algorithm: name, timeLimitMs: Infinity }).cost);
      optima.check(list, name, { ms, cost });
      return ms;
    };
    const [ours, theirs] = [algorithm, BASELINE].map((name) => Array.from({ length: RUNS }, () => time(name)));
    const [ourBest, theirBest] = [Math.min(...ours), Math.min(...theirs)];
    const verdict = `${TIMES_AS_FAST}×: ${theirBest >= TIMES_AS_FAST * ourBest ? "met" : "MISSED"}`;
    const speedUps = [formatSpeedUp(ourBest, theirBest), verdict, formatSpeedUp(ours[0], theirs[0])];
    return [algorithm, list, formatMs(ourBest), formatMs(theirBest), ...speedUps];
  });
  printTable(
    `Targets, the best of ${RUNS} runs, within 2 GiB`,
    ["algorithm", "list", "time", BASELINE, "speed-up", "target", "in the first run"],
    rows,
  );
}
