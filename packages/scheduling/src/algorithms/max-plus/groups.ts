import type { Instance } from "../../instance.js";
import type { Budget } from "../../search/budget.js";
import { ascendingOrder, gather } from "../../sorting.js";
import { ROUND_BYTES } from "./chain.js";

/** A job's place in its group and in its class, and the sort's keys and copies. */
const JOB_BYTES = 40;
const SORT_STEPS_PER_JOB = 32;

/** Jobs with one due date. */
export interface Group {
  readonly due: number;
  readonly jobs: Int32Array;
}

/** Cuts `jobs` wherever `values` changes. Each run may become a round. */
function runsOf(jobs: Int32Array, values: Float64Array, budget: Budget): Int32Array[] {
  const runs: Int32Array[] = [];
  for (let from = 0, to = 1; to <= jobs.length; to++) {
    if (to < jobs.length && values[jobs[to]] === values[jobs[from]]) continue;
    budget.spend(to - from + ROUND_BYTES);
    runs.push(jobs.subarray(from, to));
    from = to;
  }
  return runs;
}

/** `jobs` in ascending order of `keys`, which runs beside them. Equal keys stay in order. */
export function sortedBy(jobs: Int32Array, keys: Float64Array, budget: Budget): Int32Array {
  budget.spend(SORT_STEPS_PER_JOB * jobs.length);
  const order = ascendingOrder(keys);
  for (let place = 0; place < order.length; place++) order[place] = jobs[order[place]];
  return order;
}

/** Line 1 of Algorithm 1: the jobs of each due date, earliest first. Jobs of no weight are left out, and so are tardy. */
export function groupByDueDate({ dues, gains }: Instance, budget: Budget): Group[] {
  budget.needMemory(JOB_BYTES * dues.length, "Sorting the jobs");
  const jobs = new Int32Array(dues.length);
  let [count, dueDates] = [0, 0];
  for (let job = 0; job < dues.length; job++) {
    if (gains[job] > 0) jobs[count++] = job;
    if (job === 0 || dues[job] > dues[job - 1]) dueDates++;
  }
  budget.needMemory(JOB_BYTES * dues.length + ROUND_BYTES * dueDates, "Sorting the jobs");
  return runsOf(jobs.subarray(0, count), dues, budget).map((run) => ({ due: dues[run[0]], jobs: run }));
}

/** The group's jobs of each duration, heaviest first, and only as many as it takes to fill the time to the due date. */
export function classesByDuration({ durations, gains }: Instance, { due, jobs }: Group, budget: Budget): Int32Array[] {
  const heaviestFirst = sortedBy(jobs, gather(gains, jobs), budget).reverse();
  const classes = runsOf(sortedBy(heaviestFirst, gather(durations, heaviestFirst), budget), durations, budget);
  return classes.map((members) => members.subarray(0, Math.ceil(due / durations[members[0]])));
}

/** The group's jobs of each weight, shortest first, and only as many of them as can end by the due date. */
export function classesByWeight({ durations, gains }: Instance, { due, jobs }: Group, budget: Budget): Int32Array[] {
  const shortestFirst = sortedBy(jobs, gather(durations, jobs), budget);
  return runsOf(sortedBy(shortestFirst, gather(gains, shortestFirst), budget), gains, budget).map((members) => {
    let [count, load] = [0, 0];
    while (count < members.length && load + durations[members[count]] <= due) load += durations[members[count++]];
    return members.subarray(0, count);
  });
}

/** The sum of `values` over `jobs`. */
export function totalOf(values: Float64Array, jobs: Int32Array): number {
  let total = 0;
  for (let place = 0; place < jobs.length; place++) total += values[jobs[place]];
  return total;
}

/** The jobs of all `lists`, one list after another. */
export function joined(lists: readonly Int32Array[]): Int32Array {
  const jobs = new Int32Array(lists.reduce((count, list) => count + list.length, 0));
  let filled = 0;
  for (const list of lists) {
    jobs.set(list, filled);
    filled += list.length;
  }
  return jobs;
}
