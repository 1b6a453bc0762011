import { describe, expect, test } from "vitest";
import { InputError, solve } from "../src/index.js";
import {
  andSubsetSumToJobs,
  knapsackToJobs,
  subsetSumToJobs,
  subsetSumToTriangleFold,
} from "../src/reductions/index.js";
import { solveLp } from "./support/highs.js";
import { forSeeds } from "./support/lists.js";

const total = (values) => values.reduce((sum, value) => sum + value, 0);
const subsets = (items) => items.reduce((found, item) => found.concat(found.map((some) => [...some, item])), [[]]);
const isYes = ({ numbers, target }) => subsets(numbers).some((some) => total(some) === target);
const drawSubsetSum = (draw, most = 6, greatest = 12) => ({
  numbers: Array.from({ length: draw(0, most) }, () => draw(0, greatest)),
  target: draw(0, 2 * greatest),
});

function ask({ jobs, objective, maxCost }) {
  const { cost, onTime } = solve(jobs, { objective, algorithm: "lawler-moore" });
  return { yes: cost <= maxCost, chosen: onTime.map(({ index }) => index) };
}

/** `check` returns the answer of each problem that it draws. Both answers must be common. */
function forYesAndNo(runs, check) {
  const answers = [];
  forSeeds(runs, (draw) => answers.push(check(draw)));
  for (const answer of [true, false]) expect(answers.filter((a) => a === answer).length).toBeGreaterThan(runs / 12);
}

test("Subset Sum", () => {
  forYesAndNo(200, (draw) => {
    const problem = drawSubsetSum(draw);
    const { yes, chosen } = ask(subsetSumToJobs(problem));
    expect(yes).toBe(isYes(problem));
    if (yes) expect(total(chosen.map((index) => problem.numbers[index]))).toBe(problem.target);
    return yes;
  });
});

test("Knapsack, at the greatest value and just above it", () => {
  forSeeds(100, (draw) => {
    const items = Array.from({ length: draw(0, 7) }, () => ({ size: draw(0, 9), value: draw(0, 20) }));
    const capacity = draw(0, 25);
    const fitting = subsets(items).filter((some) => total(some.map(({ size }) => size)) <= capacity);
    const target = Math.max(...fitting.map((some) => total(some.map(({ value }) => value))));
    expect(ask(knapsackToJobs({ items, capacity, target })).yes).toBe(true);
    expect(ask(knapsackToJobs({ items, capacity, target: target + 1 })).yes).toBe(false);
  });
});

test("AND Subset Sum", () => {
  forYesAndNo(300, (draw) => {
    const problems = Array.from({ length: draw(1, 4) }, () => drawSubsetSum(draw, 7, 5));
    const { yes } = ask(andSubsetSumToJobs(problems));
    expect(yes).toBe(problems.every(isYes));
    return yes;
  });
});

test("in AND Subset Sum, a later problem cannot make up for an earlier one", () => {
  const problems = [
    { numbers: [3], target: 4 },
    { numbers: [1, 2], target: 1 },
  ];
  expect(ask(andSubsetSumToJobs(problems)).yes).toBe(false);
});

describe("the triangle-fold programme", () => {
  const holds = (matrix, vector, bounds) =>
    matrix.every((entries, row) => total(entries.map((entry, column) => entry * vector[column])) <= bounds[row]);

  /** Every solution with entries up to `most`, by search. A block has at most one entry that may be above 0. */
  function solutionsOf({ prefixMatrix, blockMatrix, blocks }, most) {
    const zero = [0, 0, 0, 0, 0];
    const singles = Array.from({ length: most }, (_, less) => zero.map((_, column) => zero.with(column, less + 1)));
    let partial = [{ prefix: zero, vectors: [] }];
    for (const { prefixBounds, blockBounds } of blocks) {
      expect(blockBounds.filter((bound) => bound > 0).length).toBeLessThanOrEqual(1);
      const allowed = [zero, ...singles.flat()].filter((vector) => holds(blockMatrix, vector, blockBounds));
      partial = partial.flatMap(({ prefix, vectors }) =>
        allowed
          .map((vector) => ({
            prefix: prefix.map((sum, column) => sum + vector[column]),
            vectors: [...vectors, vector],
          }))
          .filter((next) => holds(prefixMatrix, next.prefix, prefixBounds)),
      );
    }
    return partial.map(({ vectors }) => vectors);
  }

  test("has one solution for each subset that makes the target", () => {
    forYesAndNo(40, (draw) => {
      const { numbers, target } = drawSubsetSum(draw, 4, 5);
      const blocksEach = 2 * Math.max(target, ...numbers).toString(2).length + 3;
      const chosen = solutionsOf(subsetSumToTriangleFold({ numbers, target }), 20).map((vectors) =>
        [...numbers.keys()].filter((index) => vectors[index * blocksEach][0] === 1),
      );
      const wanted = subsets([...numbers.keys()]).filter((some) => total(some.map((at) => numbers[at])) === target);
      expect(chosen.sort()).toEqual(wanted.sort());
      return chosen.length > 0;
    });
  });

  test.each([
    [12, "Optimal"],
    [7, "Infeasible"],
  ])("HiGHS reads the LP file for 3, 5, 9 and the target %i as %s", (target, status) => {
    expect(solveLp(subsetSumToTriangleFold({ numbers: [3, 5, 9], target }).toLpFile()).Status).toBe(status);
  });

  test("has fixed matrices and tiny bounds, however large the numbers", () => {
    const small = subsetSumToTriangleFold({ numbers: [], target: 0 });
    const large = subsetSumToTriangleFold({ numbers: [2 ** 53 - 1, 2 ** 40], target: 5 });
    expect([large.prefixMatrix, large.blockMatrix]).toEqual([small.prefixMatrix, small.blockMatrix]);
    const bounds = large.blocks.flatMap(({ prefixBounds, blockBounds }) => [...prefixBounds, ...blockBounds]);
    expect(new Set(bounds)).toEqual(new Set([-1, 0, 1, Infinity]));
    expect(large.blocks.filter(({ blockBounds }) => blockBounds[2] > 0)).toHaveLength(53 + 1);
  });
});

test.each([
  [() => subsetSumToJobs({ numbers: [1, -2], target: 1 }), /numbers\[1\] must be a whole number.*-2/],
  [() => subsetSumToJobs({ numbers: [2 ** 52, 2 ** 52], target: 1 }), /add up to more than 2\^53/],
  [() => subsetSumToJobs(undefined), /numbers must be an array/],
  [() => subsetSumToTriangleFold({ numbers: [1], target: 0.5 }), /target must be a whole number/],
  [() => knapsackToJobs({ items: [{ size: 1 }], capacity: 1 }), /items\[0\].value/],
  [() => andSubsetSumToJobs([{ numbers: [1], target: 1 }, null]), /problems\[1\].numbers/],
])("bad input is named: %#", (reduce, message) => {
  expect(reduce).toThrow(InputError);
  expect(reduce).toThrow(message);
});
