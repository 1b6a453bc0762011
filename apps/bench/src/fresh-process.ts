// A process's peak memory never falls, so each measurement gets a process of its own: this file, run as a script.
import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { type GenerateOptions, generateJobs, type SolveOptions, solve } from "@tardy/scheduling";

const SCRIPT = fileURLToPath(import.meta.url);

/** The peak resident memory, in MiB, of a Node process that makes up this list and solves it. */
export function peakMib(family: string, list: GenerateOptions, options: SolveOptions = {}): number {
  const request = JSON.stringify([family, list, options]);
  return Number(execFileSync(process.execPath, [SCRIPT, request], { encoding: "utf8" }));
}

if (process.argv[1] === SCRIPT) {
  const [family, list, options] = JSON.parse(process.argv[2]) as Parameters<typeof peakMib>;
  solve(generateJobs(family, list), options);
  console.log(String(Math.round(process.resourceUsage().maxRSS / 1024)));
}
