import { InputError } from "../errors.js";
import type { Job, Objective } from "../types.js";
import { checkArray, checkKnapsack, checkSubsetSum, type Knapsack, type SubsetSum } from "./problems.js";

/** A yes-or-no question as jobs for one machine. The answer is yes exactly when the least cost is at most `maxCost`. */
export interface JobQuestion {
  /** One for each number or item, in order. For a yes, the on-time jobs of an optimal plan are the ones to choose. */
  readonly jobs: Job[];
  readonly objective: Objective;
  /** It is negative where even all the numbers or items together fall short. */
  readonly maxCost: number;
}

function exactTotal(values: readonly number[], field: string, what: string): number {
  const total = values.reduce((sofar, value) => sofar + value, 0);
  if (total <= Number.MAX_SAFE_INTEGER) return total;
  throw new InputError(`${what} add up to more than 2^53 - 1, which is past exact arithmetic.`, field);
}

/**
 * Subset Sum as tardy time: each number is a duration, and every job is due at the target. O(n) time.
 *
 * @throws `InputError` for a number that is negative or not whole, and for a total past 2^53.
 * @example
 * const { jobs, objective, maxCost } = subsetSumToJobs({ numbers: [3, 5, 9], target: 12 });
 * solve(jobs, { objective }).cost <= maxCost; // true, by 3 + 9
 */
export function subsetSumToJobs(problem: SubsetSum): JobQuestion {
  checkSubsetSum(problem);
  const { numbers, target } = problem;
  const jobs = numbers.map((duration) => ({ duration, due: target }));
  return { jobs, objective: "time", maxCost: exactTotal(numbers, "numbers", "The numbers") - target };
}

/**
 * Knapsack as tardy weight: each size is a duration, each value a weight, and every job is due at the capacity. The
 * greatest value that fits is `maxCost + target` less the least cost. O(n) time.
 *
 * @throws `InputError` for a number that is negative or not whole, and for a total past 2^53.
 * @example
 * const items = [{ size: 3, value: 4 }, { size: 4, value: 7 }];
 * const { jobs, objective, maxCost } = knapsackToJobs({ items, capacity: 6, target: 8 });
 * solve(jobs, { objective }).cost <= maxCost; // false: 7 is the most
 */
export function knapsackToJobs(problem: Knapsack): JobQuestion {
  checkKnapsack(problem);
  const { items, capacity, target } = problem;
  const jobs = items.map(({ size, value }) => ({ duration: size, due: capacity, weight: value }));
  const [sizes, values] = [items.map(({ size }) => size), items.map(({ value }) => value)];
  exactTotal(sizes, "items", "The sizes");
  return { jobs, objective: "weight", maxCost: exactTotal(values, "items", "The values") - (target ?? 0) };
}

/**
 * AND Subset Sum, which asks whether every one of several Subset Sum problems is a yes, as tardy weight. This is
 * Lemma 35 of Hermelin, Molter and Shabtay. O(n) time.
 *
 * Of N problems, the i-th is due at the sum of the first i targets, and its jobs weigh N − i + 1 times their duration.
 * The on-time weight is then the sum of the loads at the N due dates, and reaches the sum of those dates only if every
 * problem fills its own stretch.
 *
 * @throws `InputError` for a number that is negative or not whole, and for a total past 2^53.
 * @example
 * const { jobs, objective, maxCost } = andSubsetSumToJobs([
 *   { numbers: [2, 3], target: 4 },
 *   { numbers: [1, 2], target: 1 },
 * ]);
 * solve(jobs, { objective }).cost <= maxCost; // false: the first is a no
 */
export function andSubsetSumToJobs(problems: readonly SubsetSum[]): JobQuestion {
  checkArray(problems, "problems");
  const jobs: (Job & { weight: number })[] = [];
  const dues: number[] = [];
  for (const [index, problem] of problems.entries()) {
    checkSubsetSum(problem, `problems[${index}].`);
    const due = (dues.at(-1) ?? 0) + problem.target;
    dues.push(due);
    for (const duration of problem.numbers) jobs.push({ duration, due, weight: duration * (problems.length - index) });
  }
  const weights = jobs.map(({ weight }) => weight);
  const maxCost = exactTotal(weights, "problems", "The weights") - exactTotal(dues, "problems", "The due dates");
  return { jobs, objective: "weight", maxCost };
}
