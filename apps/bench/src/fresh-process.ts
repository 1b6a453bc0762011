// A process's peak memory never falls, and its first call pays for compiling. So each such measurement gets a process of
// its own: this file, run as a script.
import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { type GenerateOptions, generateJobs, type Job, type SolveOptions, solve } from "@tardy/scheduling";

const SCRIPT = fileURLToPath(import.meta.url);

/** A made-up list, and what is changed in it. */
export interface List extends GenerateOptions {
  /** Durations and due dates are divided by this. */
  readonly divisor?: number;
  /** One job in this many is required. */
  readonly requiredOneIn?: number;
}

export interface FirstCall {
  readonly ms: number;
  readonly gap: number;
  /** The peak resident memory of the whole process, which also holds the list. */
  readonly peakMib: number;
}

/** Makes up this list in a new Node process, and solves it once. */
export function firstCall(family: string, list: List, options: SolveOptions = {}): FirstCall {
  const request = JSON.stringify([family, list, options]);
  return JSON.parse(execFileSync(process.execPath, [SCRIPT, request], { encoding: "utf8" }));
}

function jobsOf(family: string, { divisor = 1, requiredOneIn = 0, ...list }: List): Job[] {
  const jobs = generateJobs(family, list);
  if (divisor === 1 && requiredOneIn === 0) return jobs;
  return jobs.map(({ duration, due, weight }, index) => ({
    duration: duration / divisor,
    due: due / divisor,
    weight,
    required: index % requiredOneIn === 0,
  }));
}

if (process.argv[1] === SCRIPT) {
  const [family, list, options] = JSON.parse(process.argv[2]) as Parameters<typeof firstCall>;
  const jobs = jobsOf(family, list);
  const start = performance.now();
  const { cost, lowerBound } = solve(jobs, options);
  const ms = performance.now() - start;
  const peakMib = Math.round(process.resourceUsage().maxRSS / 1024);
  console.log(JSON.stringify({ ms, gap: cost > lowerBound ? (cost - lowerBound) / cost : 0, peakMib }));
}
