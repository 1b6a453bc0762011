import type { JobList } from "@tardy/job-files";
import type { SolveOptions } from "@tardy/scheduling";
import type { PackedPlan } from "./packed.js";
import type { Trial, TrialResult } from "./trial.js";

export interface PlanRequest {
  readonly type: "plan";
  readonly list: JobList;
  readonly options: Omit<SolveOptions, "onProgress">;
  /** Get this job on time, with few changes to this plan. */
  readonly insist?: { readonly index: number; readonly plan: PackedPlan } | undefined;
}

export type SearchRequest = PlanRequest | { readonly type: "trial"; readonly trial: Trial };

export interface ProgressReport {
  readonly type: "progress";
  readonly elapsedMs: number;
  readonly cost: number;
  readonly lowerBound: number;
  /** Sent whenever the cost has fallen, so that the worker can be ended at any time. */
  readonly best: PackedPlan | undefined;
}

/** What a search says before its last report. */
export type InterimReport = ProgressReport | { readonly type: "covering"; readonly algorithms: readonly string[] };

export type FinalReport =
  | { readonly type: "plan"; readonly plan: PackedPlan }
  /** The job that was insisted on cannot be on time. */
  | { readonly type: "impossible"; readonly lines: readonly string[] }
  | { readonly type: "trial"; readonly result: TrialResult }
  /** `isBadCell`: a number in the file is past what the solver takes. */
  | { readonly type: "failure"; readonly message: string; readonly isBadCell?: boolean };

export type Report = InterimReport | FinalReport;
