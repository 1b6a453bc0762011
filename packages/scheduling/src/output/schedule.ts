import { referTo } from "../input/columns.js";
import { fromUnits } from "../input/decimal.js";
import type { Problem } from "../input/problem.js";
import { type Plan, TARDY } from "../instance.js";
import type { Job, JobReference, ScheduledJob } from "../types.js";

/** The same number. V8 stores one that went through `| 0` in the object itself, which saves two allocations a job. */
const unboxed = (time: number): number => ((time | 0) === time ? time | 0 : time);

/** Where each machine's jobs begin in a list that goes machine by machine, after `offset` other entries. */
export function firstSlots(plan: Plan, machines: number, offset: number): Int32Array {
  const slots = new Int32Array(machines + 1);
  slots[0] = offset;
  for (let job = 0; job < plan.length; job++) if (plan[job] !== TARDY) slots[plan[job] + 1]++;
  for (let machine = 0; machine < machines; machine++) slots[machine + 1] += slots[machine];
  return slots;
}

/** Nothing if no job has one. A schedule visits the jobs out of order, and reading ids there would miss the cache twice. */
export const idsOf = (jobs: readonly Job[]): Job["id"][] | undefined =>
  jobs.some(({ id }) => id !== undefined) ? jobs.map(({ id }) => id) : undefined;

/**
 * The plan's on-time jobs with their times, in units of 10^-timePlaces. Every plan passes through here, and is checked.
 *
 * O(n) time.
 */
export function layOut(jobs: readonly Job[], problem: Problem, plan: Plan, timePlaces: number): ScheduledJob[] {
  const { instance, indices, instant } = problem;
  const { machines, durations, dues, required } = instance;
  const slots = firstSlots(plan, machines, instant.length);
  const ids = idsOf(jobs);
  const onTime = new Array<ScheduledJob>(slots[machines]);
  for (const [slot, index] of instant.entries()) {
    onTime[slot] = { index, id: ids?.[index], machine: 0, start: 0, end: 0 };
  }
  const loads = new Float64Array(machines);
  for (let job = 0; job < plan.length; job++) {
    const machine = plan[job];
    if (machine === TARDY && !required?.[job]) continue;
    const index = indices[job];
    const start = loads[machine];
    const end = start + durations[job];
    if (!(end <= dues[job])) throw new Error(`The plan fails the job at index ${index}. This is a bug in Tardy.`);
    loads[machine] = end;
    onTime[slots[machine]++] = {
      index,
      id: ids?.[index],
      machine,
      start: unboxed(fromUnits(start, timePlaces)),
      end: unboxed(fromUnits(end, timePlaces)),
    };
  }
  return onTime;
}

/** The jobs that are not in `onTime`, in the order of the input. */
export function tardyJobs(jobs: readonly Job[], onTime: readonly JobReference[]): JobReference[] {
  const placed = new Uint8Array(jobs.length);
  for (let slot = 0; slot < onTime.length; slot++) placed[onTime[slot].index] = 1;
  const tardy = new Array<JobReference>(jobs.length - onTime.length);
  for (let index = 0, slot = 0; index < jobs.length; index++) if (!placed[index]) tardy[slot++] = referTo(jobs, index);
  return tardy;
}
