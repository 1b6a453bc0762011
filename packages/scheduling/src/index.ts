export type { AlgorithmInfo } from "./algorithms/algorithm.js";
export { algorithmsFor } from "./algorithms/choose.js";
export { algorithms } from "./algorithms/index.js";
export { checkSchedule, type Fault, type PlanToCheck, type Verdict } from "./check-schedule.js";
export { InfeasibleError, InputError, LimitError } from "./errors.js";
export { type FamilyInfo, families, type GenerateOptions, generateJobs } from "./generate.js";
export { toLpFile } from "./lp/to-lp-file.js";
export { solve } from "./solve.js";
export { type ReachableTotals, reachableTotals } from "./tables/reachable-totals.js";
export { type SolutionVectorOptions, solutionVector } from "./tables/solution-vector.js";
export type {
  Job,
  JobReference,
  LimitOptions,
  Objective,
  ProblemOptions,
  Progress,
  Result,
  ScheduledJob,
  SolveOptions,
} from "./types.js";
