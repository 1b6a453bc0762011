// Section 4.1, after Axiotis and Tzamos. Of jobs that share a duration and a due date it is best to take the heaviest,
// so their solution vector is step-concave, and a convolution with it takes linear time.
import { maxPlusConcave } from "@tardy/convolutions";
import type { Instance } from "../../instance.js";
import type { Budget } from "../../search/budget.js";
import type { Algorithm } from "../algorithm.js";
import {
  addRound,
  convolutionBytes,
  ENTRY_BYTES,
  type Round,
  STEPS_PER_ROUND,
  STEPS_PER_SMAWK_ENTRY,
  solveByRounds,
} from "./chain.js";
import { classesByDuration, type Group, groupByDueDate } from "./groups.js";
import { HERMELIN_MOLTER_SHABTAY } from "./source.js";

/** A ⊕ B_p, cut at the due date. `jobs` are equally long, and heaviest first. */
function concaveRound({ durations, gains }: Instance, jobs: Int32Array, due: number, lengthBefore: number): Round {
  const step = durations[jobs[0]];
  // The last step is as wide as the others, which saves the convolution two passes.
  const ownLength = (jobs.length + 1) * step;
  const length = Math.min(due + 1, lengthBefore + jobs.length * step);
  const bytes = convolutionBytes(lengthBefore, ownLength);
  return {
    length,
    bytes: bytes + ENTRY_BYTES * ownLength,
    steps: STEPS_PER_ROUND + STEPS_PER_SMAWK_ENTRY * length,
    advance(before, watch) {
      const own = new Float64Array(ownLength);
      for (let taken = 1, gain = 0; taken <= jobs.length; taken++) {
        gain += gains[jobs[taken - 1]];
        own.fill(gain, taken * step, (taken + 1) * step);
      }
      return watch.convolve(bytes, (limits) => maxPlusConcave(before, own, { ...limits, step, length }));
    },
    retrace(before, at, plan) {
      const rest = (taken: number): number => Math.min(at - taken * step, before.length - 1);
      let [best, most] = [0, before[rest(0)]];
      for (let taken = 1, gain = 0; taken <= jobs.length && taken * step <= at; taken++) {
        gain += gains[jobs[taken - 1]];
        if (before[rest(taken)] + gain >= most) [best, most] = [taken, before[rest(taken)] + gain];
      }
      for (let place = 0; place < best; place++) plan[jobs[place]] = 0;
      return rest(best);
    },
  };
}

/** Algorithm 4: adds to `rounds`, which end in a solution vector, one round for each duration in the group. */
export function addConcaveRounds(rounds: Round[], instance: Instance, group: Group, budget: Budget): void {
  for (const jobs of classesByDuration(instance, group, budget)) {
    addRound(rounds, concaveRound(instance, jobs, group.due, rounds.at(-1)?.length ?? 1), budget);
  }
}

/** The rounds that lead to the solution vector of all jobs. */
export function concaveRounds(instance: Instance, budget: Budget): Round[] {
  const rounds: Round[] = [];
  for (const group of groupByDueDate(instance, budget)) addConcaveRounds(rounds, instance, group, budget);
  return rounds;
}

export const maxPlusByConcave: Algorithm = {
  name: "max-plus-concave",
  summary: "Brings in all jobs of one duration and due date at once, by a (max,+) convolution in linear time.",
  objectives: ["weight"],
  machines: "one",
  time: "Õ(n + d# · dmax · pmax)",
  source: HERMELIN_MOLTER_SHABTAY,
  run: (instance, budget) => solveByRounds(instance, concaveRounds(instance, budget), budget),
};
