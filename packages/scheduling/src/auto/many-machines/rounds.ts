import { lawlerMoore } from "../../algorithms/lawler-moore/index.js";
import { loadTableSteps } from "../../algorithms/lawler-moore/many-machines.js";
import type { Budget } from "../../search/budget.js";
import type { Incumbent } from "../../search/incumbent.js";
import { anneal } from "./annealing.js";
import { BRANCH_AND_BOUND, branchAndBound } from "./branch-and-bound.js";
import { BranchAndPrice } from "./branch-and-price.js";
import { goalOf } from "./goal.js";
import { PooledBound } from "./pooled.js";
import { Refill } from "./refill.js";

const FIRST_STEPS = 1e6;
const FIRST_STEPS_PER_JOB = 2000;
const MOST_PRICED_JOBS = 600;

export function closeGap(best: Incumbent, budget: Budget): void {
  const { instance } = best;
  const size = instance.durations.length;
  const pooled = new PooledBound(best);
  const refill = new Refill(best, budget);
  let priced: BranchAndPrice | undefined;
  const stages: ((steps: number, round: number) => void)[] = [
    (steps) => pooled.advance(steps, budget),
    (steps) => refill.advance(steps),
    (steps) => {
      if (branchAndBound(goalOf(best), undefined, steps / 2, budget)) best.prove(best.gain, BRANCH_AND_BOUND);
    },
    (steps, round) => anneal(best, steps, round, budget),
    (steps) => {
      if (size > MOST_PRICED_JOBS) return;
      priced ??= new BranchAndPrice(best, budget);
      priced.advance(2 * steps);
    },
    (steps) => {
      if (!best.plan || loadTableSteps(instance) > 4 * steps) return;
      budget.attempt(Infinity, () => best.finish(lawlerMoore.run(instance, budget).plan, lawlerMoore.name));
    },
  ];
  for (let round = 0, steps = FIRST_STEPS + FIRST_STEPS_PER_JOB * size; ; round++, steps *= 2) {
    for (const stage of stages) {
      if (best.settled) return;
      budget.check();
      stage(steps, round);
    }
  }
}
