import { createRequire } from "node:module";
import { type Job, toLpFile } from "@tardy/scheduling";
import { bestOf, type Timing } from "../measure.js";

interface Highs {
  solve(model: string, options: Record<string, number | boolean>): { Status: string; ObjectiveValue: number };
}

/** The least cost, or nothing if the time ran out first. Writing the model is not timed; reading it is. */
export type Solver = (jobs: readonly Job[], timeLimitMs: number) => Timing<number | undefined>;

/** HiGHS, compiled to WebAssembly, on the integer programme of Klein et al. */
export async function loadHighs(): Promise<Solver> {
  const highs: Highs = await createRequire(import.meta.url)("highs")();
  return (jobs, timeLimitMs) => {
    const model = toLpFile(jobs);
    // By default HiGHS calls a gap of 0.01% optimal.
    const options = { mip_rel_gap: 0, time_limit: timeLimitMs / 1000, output_flag: false };
    const { value, ms } = bestOf(1, () => highs.solve(model, options));
    return { value: value.Status === "Optimal" ? Math.round(value.ObjectiveValue) : undefined, ms };
  };
}
