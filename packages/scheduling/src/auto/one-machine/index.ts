import { equalDurations } from "../../algorithms/equal-durations.js";
import { mooreHodgson } from "../../algorithms/moore-hodgson.js";
import type { Budget } from "../../search/budget.js";
import { fillGaps } from "../../search/fill-gaps.js";
import type { Incumbent } from "../../search/incumbent.js";
import { type Relaxation, relax, uncutJobs } from "./relaxation.js";
import { Rounds } from "./rounds.js";
import { withoutSureJobs } from "./sure-jobs.js";

/** Offers the relaxation's bound, and its plan without the jobs that it cuts. About O(n) time. */
export function firstPlanOnOneMachine(best: Incumbent): Relaxation {
  const relaxation = relax(best.instance);
  best.prove(relaxation.bound, "greedy");
  best.offer(fillGaps(best.instance, uncutJobs(best.instance, relaxation)), "greedy");
  return relaxation;
}

/** Solves the cases that are not NP-hard. */
function solveEasyCase(best: Incumbent, budget: Budget): void {
  const { objective, durations } = best.instance;
  const isEven = durations.every((duration) => duration === durations[0]);
  const algorithm = objective === "count" ? mooreHodgson : isEven && equalDurations;
  if (algorithm) budget.attempt(Infinity, () => best.finish(algorithm.run(best.instance, budget).plan, algorithm.name));
}

/**
 * Improves `best`, of one machine and no required jobs, until it is settled. It has a plan before any limit is checked.
 *
 * @throws LimitError, which leaves `best` true.
 */
export function searchOneMachine(whole: Incumbent, budget: Budget): void {
  const unsure = withoutSureJobs(whole.instance);
  const best = unsure ? whole.reduced(unsure) : whole;
  const relaxation = firstPlanOnOneMachine(best);
  if (!best.settled) solveEasyCase(best, budget);
  if (!best.settled) new Rounds(best, relaxation, budget).closeGap();
}
