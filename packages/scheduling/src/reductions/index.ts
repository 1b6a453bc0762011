// `@tardy/scheduling/reductions`: the problems from which the papers take their lower bounds.
export { andSubsetSumToJobs, type JobQuestion, knapsackToJobs, subsetSumToJobs } from "./job-lists.js";
export type { Knapsack, SubsetSum } from "./problems.js";
export { subsetSumToTriangleFold, type TriangleFold } from "./triangle-fold.js";
