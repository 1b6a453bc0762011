import type { Algorithm, AlgorithmInfo } from "./algorithm.js";
import { equalDurations } from "./equal-durations.js";
import { lawlerMoore } from "./lawler-moore/index.js";
import { mooreHodgson } from "./moore-hodgson.js";
import { smallDurations } from "./small-durations/index.js";

/** The one list. It feeds `algorithms`, and with that the command, the page, the shared tests and the benchmarks. */
export const ALGORITHMS: readonly Algorithm[] = [
  // Every objective
  lawlerMoore,

  // Tardy time, on dynamic strings

  // Tardy time, by convolutions

  // Tardy time, for short jobs
  smallDurations,

  // Weight, by convolutions

  // Special cases
  mooreHodgson,
  equalDurations,
];

/** Every algorithm that `solve` can run by name. `"auto"` is not among them. */
export const algorithms: readonly AlgorithmInfo[] = Object.freeze(
  ALGORITHMS.map(({ name, summary, objectives, machines, requiredJobs, equalDurations, time, source }) =>
    Object.freeze({
      name,
      summary,
      objectives: Object.freeze([...objectives]),
      machines,
      requiredJobs: requiredJobs ?? "one",
      equalDurations: equalDurations ?? false,
      time,
      source,
    }),
  ),
);
