// On several machines it is NP-hard just to tell whether the required jobs fit. That is settled first, and alone.
import { type Instance, type Plan, selectJobs, TARDY } from "../../instance.js";
import type { Budget } from "../../search/budget.js";
import { requiredJobsOf, smallConflict } from "../../search/conflict.js";
import { Incumbent } from "../../search/incumbent.js";
import { Conflict } from "../../search/required.js";
import { places } from "../../sorting.js";
import { fillBackwards, planAround } from "./greedy.js";
import { closeGap } from "./rounds.js";

/** A conflict among the first jobs is far easier to prove without the rest. Prefixes grow by this factor. */
const FIRST_PREFIX = 16;
const PREFIX_GROWTH = 2;
const STEPS_PER_JOB = 300;

/** A plan for jobs that are all required, or else the places of some that conflict. */
function place(instance: Instance, budget: Budget): Plan | Conflict {
  const greedy = fillBackwards(instance);
  if (!greedy.includes(TARDY)) return greedy;
  budget.spend(STEPS_PER_JOB * greedy.length);
  const best = new Incumbent(instance);
  try {
    closeGap(best, budget);
  } catch (error) {
    if (error instanceof Conflict) return error;
    throw error;
  }
  return best.plan ?? new Conflict([...places(greedy.length)]);
}

/**
 * A plan with all required jobs.
 *
 * @throws Conflict with few jobs, and LimitError.
 */
export function placeRequired(instance: Instance, budget: Budget): Plan {
  const jobs = requiredJobsOf(instance);
  const asWork: Instance = { ...instance, objective: "time", gains: instance.durations };
  for (let count = FIRST_PREFIX; ; count *= PREFIX_GROWTH) {
    const outcome = place(selectJobs(asWork, jobs.slice(0, count)), budget);
    if (outcome instanceof Conflict) {
      const conflict = outcome.jobs.map((at) => jobs[at]).sort((a, b) => a - b);
      throw smallConflict(asWork, conflict, budget, (part) => place(part, budget) instanceof Conflict);
    }
    if (count >= jobs.length) return planAround(instance, jobs, outcome);
  }
}
