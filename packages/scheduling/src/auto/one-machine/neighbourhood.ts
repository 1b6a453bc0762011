import { type Plan, TARDY } from "../../instance.js";
import { type Draw, seededDraw } from "../../random.js";
import type { Budget } from "../../search/budget.js";
import type { Incumbent } from "../../search/incumbent.js";
import { fixJobs, OPEN, type Reduction } from "../../search/reduction.js";
import { findPattern } from "../residues.js";
import { Prices } from "./prices.js";
import { Proof } from "./proof.js";
import { relax } from "./relaxation.js";

const METHOD = "neighbourhood";
const FIRST_SIZE = 20;
const STEPS_PER_JOB = 25;
/** Of the jobs whose duration breaks a common divisor, this many are opened each time. */
const MOST_ODD_JOBS = 8;

/** A number from 1 to `most` whose logarithm is about uniform. */
const drawScale = (draw: Draw, most: number): number => {
  const top = Math.min(most, 2 ** draw(0, 32 - Math.clz32(most)));
  return draw(Math.ceil(top / 2), top);
};

/**
 * Improves a plan by opening a few of its decisions and making the best of those, exactly. Where very many plans are
 * about as good, so that no frontier could hold them, this is what finds one that meets the bound.
 */
export class NeighbourhoodSearch {
  private readonly best: Incumbent;
  private readonly budget: Budget;
  private readonly oddJobs: readonly number[];
  private readonly draw = seededDraw(1);
  /** How many jobs are opened. It grows while that stays affordable. */
  private size = FIRST_SIZE;

  constructor(best: Incumbent, budget: Budget) {
    this.best = best;
    this.budget = budget;
    this.oddJobs = findPattern(best.instance)?.oddJobs ?? [];
  }

  /** Goes on until the incumbent is settled, or about `steps` are spent. */
  advance(prices: Prices, steps: number): void {
    const { best, budget } = this;
    const jobs = best.instance.durations.length;
    for (const pause = budget.steps + steps; !best.settled && budget.steps < pause; ) {
      budget.spend(STEPS_PER_JOB * jobs);
      const gain = best.gain;
      const ending = budget.attempt(steps / 3, () => this.reopen(best.plan as Plan, prices));
      if (ending !== "finished") this.size = Math.max(FIRST_SIZE / 2, Math.floor(0.85 * this.size));
      else if (best.gain === gain) this.size = Math.min(jobs, Math.ceil(1.08 * this.size));
    }
  }

  private reopen(plan: Plan, prices: Prices): void {
    const choices = plan.slice();
    this.openSome(choices, prices);
    // The jobs that stay on time are part of a plan, so they fit.
    const reduction = fixJobs(this.best.instance, choices) as Reduction;
    const part = this.best.restricted(reduction);
    const relaxation = relax(part.instance);
    part.offer(
      reduction.kept.map((job) => plan[job]),
      METHOD,
    );
    part.prove(Math.min(relaxation.bound, this.best.bound - reduction.fixedGain), METHOD);
    new Proof(part, Prices.of(part.instance, relaxation), this.budget, METHOD).advance(Infinity);
  }

  /** Opens as many on-time jobs as tardy ones, from the whole list or from one stretch of it. */
  private openSome(choices: Int32Array, prices: Prices): void {
    const { draw, oddJobs } = this;
    const jobs = choices.length;
    const length = draw(0, 2) > 0 ? jobs : Math.min(jobs, this.size * drawScale(draw, Math.ceil(jobs / this.size)));
    const from = Math.min(jobs - length, Math.max(0, draw(-length, jobs)));
    const pool = new Int32Array(length);
    let onTime = 0;
    for (let job = from, tardy = length; job < from + length; job++)
      pool[choices[job] === TARDY ? --tardy : onTime++] = job;
    const share = Math.min(onTime, Math.max(this.size >> 1, this.size - (length - onTime)));
    this.openFrom(pool.subarray(0, onTime), share, choices, prices);
    this.openFrom(pool.subarray(onTime), this.size - share, choices, prices);
    const firstOdd = draw(0, oddJobs.length);
    for (let i = 0; i < Math.min(MOST_ODD_JOBS, oddJobs.length); i++)
      choices[oddJobs[(firstOdd + i) % oddJobs.length]] = OPEN;
  }

  /**
   * Each job to be opened is the one of a random sample that costs least to change, or else is shortest. Samples of
   * all sizes give both the fine changes that fill a gap exactly and the coarse ones that get close.
   */
  private openFrom(pool: Int32Array, count: number, choices: Int32Array, { reducedCosts }: Prices): void {
    const { draw } = this;
    const { durations } = this.best.instance;
    const isBetter = (a: number, b: number): boolean =>
      (Math.abs(reducedCosts[a]) - Math.abs(reducedCosts[b]) || durations[a] - durations[b]) < 0;
    const largestSample = Math.max(1, Math.min(4096, Math.ceil((2 * pool.length) / count)));
    const fine = draw(0, 1) === 0;
    for (let left = pool.length; left > Math.max(0, pool.length - count); left--) {
      let chosen = draw(0, left - 1);
      for (let sample = fine ? largestSample : drawScale(draw, largestSample); sample > 1; sample--) {
        const rival = draw(0, left - 1);
        if (isBetter(pool[rival], pool[chosen])) chosen = rival;
      }
      choices[pool[chosen]] = OPEN;
      pool[chosen] = pool[left - 1];
    }
  }
}
