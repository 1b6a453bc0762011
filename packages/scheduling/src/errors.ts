import type { JobReference } from "./types.js";

const MOST_JOBS_NAMED = 12;

/** How messages call a job: by its id, or else by its place in the input. */
export function nameJob({ index, id }: JobReference): string {
  return id === undefined ? `the job at index ${index}` : `job ${JSON.stringify(id)}`;
}

/** How messages show a value that is not what was asked for. */
export function showValue(value: unknown): string {
  if (typeof value === "string") return JSON.stringify(value);
  if (typeof value === "bigint") return `the BigInt ${value}`;
  if (typeof value === "function") return "a function";
  if (Array.isArray(value)) return "an array";
  return typeof value === "object" && value !== null ? "an object" : String(value);
}

/** A job or an option is not valid, or the named algorithm does not cover the problem. */
export class InputError extends RangeError {
  override readonly name = "InputError";
  /** The job's field or the option that is at fault. */
  readonly field: string;
  /** The job that is at fault, if one is. */
  readonly job: JobReference | undefined;

  constructor(message: string, field: string, job?: JobReference) {
    super(message);
    this.field = field;
    this.job = job;
  }
}

/** The required jobs cannot all be on time. */
export class InfeasibleError extends Error {
  override readonly name = "InfeasibleError";
  /** Required jobs that conflict even with every other job left out. */
  readonly jobs: readonly JobReference[];

  constructor(jobs: readonly JobReference[]) {
    const names = jobs.slice(0, MOST_JOBS_NAMED).map(nameJob).join(", ");
    const more = jobs.length > MOST_JOBS_NAMED ? ` and ${jobs.length - MOST_JOBS_NAMED} more` : "";
    super(
      jobs.length === 1
        ? `A required job cannot be on time even if it runs first: ${names}.`
        : `These required jobs cannot all be on time: ${names}${more}.`,
    );
    this.jobs = jobs;
  }
}

/** A limit came before an answer. Nothing is claimed about the jobs. */
export class LimitError extends Error {
  override readonly name = "LimitError";
  /** `"stopped"` is a call of `progress.stop()`; `"resolution"` is a step too coarse to place the required jobs. */
  readonly limit: "time" | "memory" | "stopped" | "resolution";

  constructor(message: string, limit: LimitError["limit"]) {
    super(message);
    this.limit = limit;
  }
}
