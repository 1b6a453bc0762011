// `auto` on the public collections of instances, whose files are the words.
import { readFileSync } from "node:fs";
import { type Result, solve } from "@tardy/scheduling";
import { readProblems } from "../instance-files.js";
import { formatCount, formatMs, printTable } from "../report.js";

const TIME_LIMIT_MS = 10_000;

export function run(paths: string[]): void {
  if (paths.length === 0)
    throw new Error("Give the paths of instance files. docs/performance.md says where they are from.");
  const collections = new Map<string, Result[]>();
  for (const { collection, jobs, options } of paths.flatMap((path) => readProblems(path, readFileSync(path, "utf8")))) {
    const result = solve(jobs, { ...options, timeLimitMs: TIME_LIMIT_MS });
    collections.set(collection, [...(collections.get(collection) ?? []), result]);
  }
  const rows = [...collections].map(([collection, results]) => [
    collection,
    `${formatCount(results.filter(({ status }) => status === "optimal").length)} of ${formatCount(results.length)}`,
    formatMs(Math.max(...results.map(({ stats }) => stats.timeMs))),
    Math.max(...results.map(({ cost, lowerBound }) => (cost - lowerBound) / (cost || 1))).toExponential(1),
  ]);
  printTable("Public instances, within 10 s each", ["collection", "proven", "slowest", "widest gap"], rows);
}
