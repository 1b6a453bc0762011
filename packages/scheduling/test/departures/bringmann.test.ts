// Where the code departs from Bringmann, Fischer, Hermelin, Shabtay and Wellnitz. Each test runs the printed rule on a
// small list, and then the code. Jobs are [duration, due], and every figure is on-time work.
import { expect, test } from "vitest";
import { onTimeWork } from "../support/on-time-work.js";

const add = (x, y) => [...new Set(x.flatMap((u) => y.map((v) => u + v)))];
const subsetSums = (durations) => durations.reduce((sums, duration) => add(sums, [0, duration]), [0]);

/** Algorithm 1 on one due date. */
const sumsetScheduler = (first, durations, due) => add(first, subsetSums(durations)).filter((total) => total <= due);

/** Equation (1) for one job, with `none` where no subset has that total. */
const startsOf = ([duration, due], none) =>
  Array.from({ length: duration + 1 }, (_, total) => (total === 0 || total === duration ? due - total : none));

/** Lemma 5. */
function join(earlier, later) {
  const joined = new Array(earlier.length + later.length - 1).fill(-Infinity);
  for (const [i, first] of earlier.entries()) {
    for (const [j, second] of later.entries()) joined[i + j] = Math.max(joined[i + j], Math.min(first, second - i));
  }
  return joined;
}

test("Algorithm 1 must start from {0}, not from the empty set", () => {
  expect(sumsetScheduler([], [1], 1)).toEqual([]);
  expect(onTimeWork("sumset", [[1, 1]])).toBe(1);
});

test("a due date's durations are a multiset, not a set", () => {
  expect(Math.max(...sumsetScheduler([0], [...new Set([1, 1])], 2))).toBe(1);
  const job = [1, 2];
  for (const algorithm of ["sumset", "skewed-convolution-scaling"]) expect(onTimeWork(algorithm, [job, job])).toBe(2);
});

test("a total that no subset makes has the start -∞, not +∞", () => {
  const [first, second] = [
    [2, 2],
    [2, 3],
  ];
  const starts = join(startsOf(first, Infinity), startsOf(second, Infinity));
  expect(starts.findLastIndex((start) => start >= 0 && start < Infinity)).toBe(3);
  expect(onTimeWork("skewed-convolution-scaling", [first, second])).toBe(2);
});

test("Algorithm 2 must take the greatest total whose start is 0 or more, not any with a finite start", () => {
  const [first, second] = [
    [2, 2],
    [2, 3],
  ];
  const starts = join(startsOf(first, -Infinity), startsOf(second, -Infinity));
  expect([starts.findLastIndex(Number.isFinite), starts.at(-1)]).toEqual([4, -1]);
  expect(onTimeWork("skewed-convolution-scaling", [first, second])).toBe(2);
});
