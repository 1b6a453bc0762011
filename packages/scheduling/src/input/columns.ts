import { InputError, nameJob, showValue } from "../errors.js";
import type { Job, JobReference, Objective } from "../types.js";

/** The jobs' ids, in the order of the input; nothing if no job has one. */
export type Ids = readonly Job["id"][] | undefined;

/** The jobs' numbers, checked. */
export interface Columns {
  /** For each job, its place in the input. Left out where the columns are in that order. */
  readonly indices?: Int32Array;
  readonly ids: Ids;
  readonly objective: Objective;
  readonly durations: Float64Array;
  readonly dues: Float64Array;
  /** What each job costs if it is tardy. Under the time objective this is the very array `durations`. */
  readonly penalties: Float64Array;
  /** 1 for a required job; left out where there is none. */
  readonly required: Uint8Array | undefined;
}

/** The job at `place` in the columns. */
export function referTo({ indices, ids }: Columns, place: number): JobReference {
  const index = indices?.[place] ?? place;
  return { index, id: ids?.[index] };
}

const AMOUNT = "a finite number, zero or more";
const isAmount = (value: unknown): value is number => typeof value === "number" && value >= 0 && value < Infinity;

function badField(jobs: readonly Job[], index: number, field: keyof Job, wanted: string): InputError {
  const job = { index, id: jobs[index].id };
  const value = jobs[index][field];
  const found = value === undefined ? "but it is missing" : `not ${showValue(value)}`;
  return new InputError(`The field "${field}" of ${nameJob(job)} must be ${wanted}, ${found}.`, field, job);
}

/**
 * Checks every job and copies its fields out. This is the only place where jobs are validated, and a search never
 * goes back to them: reading a field of objects that were made by spreading takes up to ten times as long as usual.
 *
 * @throws InputError that names the job, the field and the value.
 */
export function readColumns(jobs: readonly Job[], chosen: Objective | undefined): Columns {
  if (!Array.isArray(jobs)) throw new InputError(`The jobs must be an array, not ${showValue(jobs)}.`, "jobs");
  const objective = chosen ?? (jobs.some((job) => job?.weight !== undefined) ? "weight" : "time");
  const durations = new Float64Array(jobs.length);
  const dues = new Float64Array(jobs.length);
  const penalties = objective === "time" ? durations : new Float64Array(jobs.length).fill(1);
  let ids: Job["id"][] | undefined;
  let requiredFlags: Uint8Array | undefined;
  for (let index = 0; index < jobs.length; index++) {
    const job: Job = jobs[index];
    if (typeof job !== "object" || job === null) {
      const reference = { index, id: undefined };
      throw new InputError(`The job at index ${index} must be an object, not ${showValue(job)}.`, "jobs", reference);
    }
    const { id, duration, due, weight, required } = job;
    if (!isAmount(duration)) throw badField(jobs, index, "duration", AMOUNT);
    if (!Number.isFinite(due)) throw badField(jobs, index, "due", "a finite number");
    durations[index] = duration;
    dues[index] = due;
    if (weight !== undefined || objective === "weight") {
      if (!isAmount(weight)) throw badField(jobs, index, "weight", AMOUNT);
      if (objective === "weight") penalties[index] = weight;
    }
    if (id !== undefined) {
      ids ??= new Array<Job["id"]>(jobs.length);
      ids[index] = id;
    }
    if (required === true) {
      requiredFlags ??= new Uint8Array(jobs.length);
      requiredFlags[index] = 1;
    } else if (required !== undefined && required !== false) {
      throw badField(jobs, index, "required", "true or false");
    }
  }
  return { ids, objective, durations, dues, penalties, required: requiredFlags };
}
