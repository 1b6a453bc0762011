import { equalDurations } from "../../algorithms/equal-durations.js";
import { mooreHodgson } from "../../algorithms/moore-hodgson.js";
import { LimitError } from "../../errors.js";
import { type Plan, TARDY } from "../../instance.js";
import type { Budget } from "../../search/budget.js";
import { fillGaps } from "../../search/fill-gaps.js";
import type { Incumbent } from "../../search/incumbent.js";
import { Prices } from "./core.js";
import { countBound } from "./count-bound.js";
import { NeighbourhoodSearch } from "./neighbourhood.js";
import { Proof } from "./proof.js";
import { type Relaxation, relax, uncutJobs } from "./relaxation.js";
import { withoutSureJobs } from "./sure-jobs.js";
import { tablesFor } from "./tables.js";

/** The steps of the first round, for each job and beside those. Each round has twice the steps of the last. */
const FIRST_STEPS_PER_JOB = 500;
const FIRST_STEPS = 300_000;
/** Once no exact method fits in memory, the search ends after this many rounds without a better plan. */
const IDLE_ROUNDS = 3;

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

function tightenByCount(best: Incumbent, budget: Budget): void {
  const mostJobs: Plan = mooreHodgson.run(best.instance, budget).plan;
  const count = mostJobs.reduce((total, machine) => total + Number(machine !== TARDY), 0);
  best.prove(countBound(best.instance, count, best.gain, budget), "count-bound");
}

/** Runs the cheapest table that costs at most `steps` and fits in memory, on the jobs that are still in doubt. */
function tryTables(best: Incumbent, prices: Prices, steps: number, tooLarge: Set<string>, budget: Budget): void {
  for (const table of tablesFor(prices, best.gain + 1)) {
    if (table.steps > steps || best.settled || tooLarge.has(table.name)) continue;
    const run = (): void => best.finish(table.run(budget), table.name);
    if (budget.attempt(table.mayTakeLonger ? steps : Infinity, run) === "out of memory") tooLarge.add(table.name);
  }
}

/**
 * Nobody can tell beforehand what a frontier will cost, so the methods take turns, with twice the steps each round.
 * A table, whose cost is known, runs once the others have spent about as much.
 */
function closeGap(best: Incumbent, prices: Prices, budget: Budget): void {
  const neighbourhoods = new NeighbourhoodSearch(best, prices, budget);
  const tooLarge = new Set<string>();
  let proof: Proof | undefined = new Proof(best, prices, budget, "frontier");
  let steps = FIRST_STEPS + FIRST_STEPS_PER_JOB * best.instance.durations.length;
  for (let round = 0, idle = 0; !best.settled; round++, steps *= 2) {
    const gain = best.gain;
    neighbourhoods.advance(steps / 2);
    if (round === 1 && !best.settled && best.instance.objective === "weight") {
      budget.attempt(Infinity, () => tightenByCount(best, budget));
    }
    if (budget.attempt(Infinity, () => proof?.advance(steps)) === "out of memory") proof = undefined;
    if (!best.settled) tryTables(best, prices, proof ? 4 * steps : Infinity, tooLarge, budget);
    idle = proof || best.gain > gain ? 0 : idle + 1;
    if (idle > IDLE_ROUNDS) throw new LimitError("No exact method fits within the memory limit.", "memory");
  }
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
  if (!best.settled) closeGap(best, new Prices(best.instance, relaxation), budget);
}
