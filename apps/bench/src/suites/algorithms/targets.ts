// The two lists on which a paper's algorithm is meant to leave the textbook table well behind.
import { generateJobs, type Job, solve } from "@tardy/scheduling";
import { bestOf } from "../../measure.js";
import { formatMs, formatSpeedUp, printTable } from "../../report.js";
import { Optima } from "./attempt.js";

const BASELINE = "lawler-moore";
const TIMES_AS_FAST = 5;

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
    const [ours, theirs] = [time(algorithm), time(BASELINE)];
    const verdict = `${TIMES_AS_FAST}×: ${theirs >= TIMES_AS_FAST * ours ? "met" : "MISSED"}`;
    return [algorithm, list, formatMs(ours), formatMs(theirs), formatSpeedUp(ours, theirs), verdict];
  });
  printTable(
    "Targets, one run each, within 2 GiB",
    ["algorithm", "list", "time", BASELINE, "speed-up", "target"],
    rows,
  );
}
