import { lawlerMoore } from "../algorithms/lawler-moore/index.js";
import { emptyPlan } from "../instance.js";
import type { Budget } from "../search/budget.js";
import type { Incumbent } from "../search/incumbent.js";

/** Offers a plan in O(n log n) time, without looking at the limits. */
export function firstPlan(best: Incumbent): void {
  const { durations, dues, required } = best.instance;
  if (required) return;
  const plan = emptyPlan(best.instance);
  for (let job = 0, load = 0; job < plan.length; job++) {
    if (load + durations[job] > dues[job]) continue;
    load += durations[job];
    plan[job] = 0;
  }
  best.offer(plan, "greedy");
}

/** Improves `best` until it is settled. A limit ends it with a `LimitError`, and leaves `best` true. */
export function searchAutomatically(best: Incumbent, budget: Budget): void {
  firstPlan(best);
  if (best.instance.machines > 1) return;
  if (!best.settled) best.finish(lawlerMoore.run(best.instance, budget).plan, lawlerMoore.name);
}
