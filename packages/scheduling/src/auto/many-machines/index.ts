// `auto` on several machines: a greedy plan and the pooled bound, and then rounds that improve the one and the other.
import type { Budget } from "../../search/budget.js";
import type { Incumbent } from "../../search/incumbent.js";
import { greedyPlan } from "./greedy.js";
import { placeRequired } from "./required.js";
import { closeGap } from "./rounds.js";

/** Offers a plan in O(n log m) time, unless the required jobs are hard to place. It does not look at the limits. */
export function firstPlanOnManyMachines(best: Incumbent): void {
  const plan = greedyPlan(best.instance);
  if (plan) best.offer(plan, "greedy");
}

/**
 * Improves `best`, of several machines, until it is settled.
 *
 * @throws Conflict, and LimitError, which leaves `best` true.
 */
export function searchManyMachines(best: Incumbent, budget: Budget): void {
  firstPlanOnManyMachines(best);
  if (!best.plan) best.offer(placeRequired(best.instance, budget), "greedy");
  if (!best.settled) closeGap(best, budget);
}
