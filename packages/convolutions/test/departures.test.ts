// Where a paper is wrong as printed: its text is followed here to the letter, and then held against the package.
import { expect, test } from "vitest";
import { maxPlusPredicted, minPlusConvex, skewedConvolve } from "../src/index.js";
import { expectSame } from "./support/cases.js";
import { maxOver, maxPlus, skewed } from "./support/loops.js";

test("Klein, Polak and Rohwedder: the skew belongs inside the minimum", () => {
  const [a, b, skew] = [[1], [0], [5]];
  expect(maxOver(a, b, (x, y, i, j) => Math.min(x, y) + skew[i + j])).toEqual([5]);
  expectSame(skewedConvolve(a, b, { method: "grid", skew }), [1]);
});

test("Bringmann et al.: the skew has not yet vanished at level log 2n", () => {
  // Their vectors have indices 0 to n. Here n = 1, so they start at level 1 with a plain (max,min) convolution.
  const [a, b] = [
    [9, 9],
    [0, 1],
  ];
  const halved = maxOver(a, b, (x, y) => Math.min(x >> 1, y >> 1));
  expect(skewed(a, b)[2]).toBe(3);
  // The next level looks only from twice that to 2 more.
  expect(2 * halved[2] + 2).toBe(2);
  expectSame(skewedConvolve(a, b, { method: "scaling" }), [0, 2, 3]);
});

test("Hermelin, Molter and Shabtay: index 0 needs a range interval too", () => {
  const [a, b] = [
    [0, 0],
    [0, 5],
  ];
  expect(maxOver(a, b, (x, y, i) => (i >= 1 ? x + y : -Infinity))[1]).toBe(0);
  expectSame(maxPlusPredicted(a, b, { first: [0, 1], last: [1, 1] }), [0, 5, 5]);
});

test("Hermelin, Molter and Shabtay: an inverse vector's steps do not start at multiples of the weight", () => {
  // The least time for a weight of at least k, from two jobs of weight 2 that take 3 and 5.
  const inverse = [0, 3, 3, 8, 8];
  const other = [0, 1];
  expect(() => minPlusConvex(other, inverse, { step: 2 })).toThrow(/b\[1\] differs/);
  // With the first step filled up it has the right shape, and the result is moved by as much.
  const expected = maxPlus([-0, -1], [-0, -3, -3, -8, -8]).map((value) => 0 - value);
  expectSame(minPlusConvex(other, [0, ...inverse], { step: 2 }).subarray(1), expected);
});
