// One list says little about a search whose time depends on luck, so these rows take many lists of each kind.
import { type GenerateOptions, generateJobs, solve } from "@tardy/scheduling";
import { formatCount, formatMs, printTable } from "../../report.js";

const CASES: readonly (readonly [family: string, list: GenerateOptions, lists: number])[] = [
  ["uniform", { jobs: 10_000, longest: 1e10 }, 200],
  ["residue", { jobs: 10_000, longest: 1e10 }, 200],
  ["uncorrelated", { jobs: 10_000, longest: 1e10 }, 200],
  ["weak", { jobs: 10_000, longest: 1e10 }, 200],
  ["strong", { jobs: 10_000, longest: 1e10 }, 200],
  ["uniform", { jobs: 40, longest: 1e12 }, 50],
  ["uncorrelated", { jobs: 100_000, longest: 100 }, 50],
  ["weak", { jobs: 100_000, longest: 100 }, 50],
  ["strong", { jobs: 100_000, longest: 100 }, 50],
];

export function printSpread(firstSeed: number, timeLimitMs: number): void {
  const rows = CASES.map(([family, list, lists]) => {
    const runs = Array.from({ length: lists }, (_, index) => {
      const { status, stats } = solve(generateJobs(family, { ...list, seed: firstSeed + index }), { timeLimitMs });
      return { isProven: status === "optimal", ms: stats.timeMs };
    }).sort((a, b) => a.ms - b.ms);
    const proven = `${runs.filter((run) => run.isProven).length} of ${lists}`;
    const times = [lists >> 1, lists - 1].map((place) => formatMs(runs[place].ms));
    return [family, formatCount(list.jobs), formatCount(list.longest ?? 0), proven, ...times];
  });
  const header = ["family", "jobs", "longest", "proven", "median", "slowest"];
  printTable(`Many seeds, within ${timeLimitMs / 1000} s each`, header, rows);
}
