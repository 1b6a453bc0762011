// HiGHS, compiled to WebAssembly, on the integer programme of Klein et al. It can overrun its own time limit by minutes,
// so it runs in a process that can be ended: this file, run as a script.
import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { fileURLToPath } from "node:url";
import { type Job, toLpFile } from "@tardy/scheduling";
import { bestOf, type Timing } from "../measure.js";

const SCRIPT = fileURLToPath(import.meta.url);
/** Beside the limit, the process gets this long to start. */
const START_MS = 2000;

interface Highs {
  solve(model: string, options: Record<string, number | boolean>): { Status: string; ObjectiveValue: number };
}

/** The least cost, or nothing if the time ran out first. Writing the model and loading HiGHS are not timed. */
export function runHighs(jobs: readonly Job[], timeLimitMs: number): Timing<number | undefined> {
  const limits = { timeout: timeLimitMs + START_MS, killSignal: "SIGKILL" } as const;
  const run = spawnSync(process.execPath, [SCRIPT], { ...limits, input: toLpFile(jobs), encoding: "utf8" });
  if (run.status === 0) return JSON.parse(run.stdout);
  if ((run.error as NodeJS.ErrnoException | undefined)?.code === "ETIMEDOUT")
    return { value: undefined, ms: timeLimitMs };
  throw new Error(`HiGHS failed: ${run.error?.message ?? run.stderr.slice(-500)}`);
}

if (process.argv[1] === SCRIPT) {
  const highs: Highs = await createRequire(import.meta.url)("highs")();
  const model = readFileSync(0, "utf8");
  // By default HiGHS calls a gap of 0.01% optimal.
  const { value, ms } = bestOf(1, () => highs.solve(model, { mip_rel_gap: 0, output_flag: false }));
  if (value.Status !== "Optimal") throw new Error(`HiGHS ended with the status "${value.Status}".`);
  console.log(JSON.stringify({ value: Math.round(value.ObjectiveValue), ms }));
}
