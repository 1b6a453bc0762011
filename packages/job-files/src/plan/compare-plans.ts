import type { Result } from "@tardy/scheduling";
import { decimalSum } from "../numbers.js";

/** How one plan differs from another for the same jobs. Jobs are places in `list.jobs`. */
export interface PlanChange {
  /** What the second plan costs more, in the solver's numbers, as `formatCost` takes them. */
  readonly rise: number;
  /** Whether both plans are proven optimal. */
  readonly proven: boolean;
  /** The jobs that were on time and are tardy, and the reverse. */
  readonly givesWay: readonly number[];
  readonly gains: readonly number[];
}

export function onTimeFlags({ onTime, tardy }: Result): Uint8Array {
  const flags = new Uint8Array(onTime.length + tardy.length);
  for (const { index } of onTime) flags[index] = 1;
  return flags;
}

/**
 * Says which jobs change sides between two plans for the same jobs and objective, and what that costs.
 *
 * O(n) time.
 * @example
 * comparePlans(planJobs(list), planJobs(list, { machines: 2 })).gains; // what a second machine gets on time
 */
export function comparePlans(before: Result, after: Result): PlanChange {
  const was = onTimeFlags(before);
  return {
    rise: decimalSum(after.cost, -before.cost),
    proven: before.status === "optimal" && after.status === "optimal",
    givesWay: after.tardy.map(({ index }) => index).filter((index) => was[index]),
    gains: after.onTime.map(({ index }) => index).filter((index) => !was[index]),
  };
}
