import { checkInteger, checkSums, read } from "../input.js";
import { Meter } from "../meter.js";
import type { SumsetOptions, Vector, VectorSumsetOptions } from "../types.js";

/**
 * Every `x[i] + y[j]`, once each and ascending. The inputs are integers in any order, and may repeat.
 *
 * O(U log U) time and O(U) memory, where the sums span U; sparse sets take less.
 *
 * @throws RangeError for a fraction, or a sum past 2^53.
 * @throws MemoryLimitError if the work would not fit.
 * @example sumset([0, 10], [1, 2, 11], { upTo: 12 }); // Float64Array [1, 2, 11, 12]
 */
export function sumset(x: Vector, y: Vector, options: SumsetOptions = {}): Float64Array {
  const meter = new Meter(options);
  const { upTo = Infinity } = options;
  const [first, second] = [read("x", x, { integers: true }, meter), read("y", y, { integers: true }, meter)];
  checkSums(first, second);
  const sums = new Set<number>();
  for (const u of first.values) {
    for (const v of second.values) if (u + v <= upTo) sums.add(u + v);
    meter.spend(20 * y.length);
  }
  return Float64Array.from(sums).sort();
}

/**
 * The sum of every subset of the integers `x`, once each and ascending. The empty subset gives 0.
 *
 * O(U log U log n) time and O(U) memory, where the sums span U.
 *
 * @throws RangeError for a fraction, or a sum past 2^53.
 * @throws MemoryLimitError if the work would not fit.
 * @example subsetSums([3, 3, 5]); // Float64Array [0, 3, 5, 6, 8, 11]
 */
export function subsetSums(x: Vector, options: SumsetOptions = {}): Float64Array {
  let sums: Float64Array = Float64Array.of(0);
  for (const item of Float64Array.from(x).sort()) sums = sumset(sums, [0, item], item < 0 ? {} : options);
  return sums.filter((sum) => sum <= (options.upTo ?? Infinity));
}

/**
 * {@link sumset} for points with integer coordinates. `x`, `y` and the result list their points one after another,
 * `dimensions` numbers for each. The result is in lexicographic order.
 *
 * O(U log U) time and O(U) memory, where the box around the sums holds U points; sparse sets take less.
 *
 * @throws RangeError for a fraction, a length that is no multiple of `dimensions`, or a sum past 2^53.
 * @throws MemoryLimitError if the work would not fit.
 * @example vectorSumset([0, 0, 1, 0], [0, 2], { dimensions: 2 }); // Float64Array [0, 2, 1, 2]
 */
export function vectorSumset(x: Vector, y: Vector, options: VectorSumsetOptions): Float64Array {
  const meter = new Meter(options);
  const { dimensions, upTo = Infinity } = options;
  checkInteger("dimensions", dimensions, 1);
  const sums = new Map<string, number[]>();
  for (let i = 0; i < x.length; i += dimensions) {
    for (let j = 0; j < y.length; j += dimensions) {
      const sum = Array.from({ length: dimensions }, (_, axis) => x[i + axis] + y[j + axis]);
      if (Math.max(...sum) <= upTo) sums.set(sum.join(), sum);
    }
    meter.spend(200 * y.length);
  }
  const order = (p: number[], q: number[]): number => p.map((value, axis) => value - q[axis]).find(Boolean) ?? 0;
  return Float64Array.from([...sums.values()].sort(order).flat());
}
