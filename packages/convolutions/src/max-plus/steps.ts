import type { Problem } from "./problem.js";

/** The finite part of a step-concave vector. */
export interface Steps {
  /** The index of the first finite step. */
  readonly start: number;
  /** One for each step, and concave. */
  readonly heights: Float64Array;
  /** How many entries each step but the last fills: 1, or the whole step. */
  readonly width: number;
  readonly lastWidth: number;
}

/** Fractions are rounded, so their slopes may rise by this share of the entries' size. */
const ROUNDING = 8 * Number.EPSILON;

/** Checks that `b` is step-concave and takes it apart; `undefined` if it has no entry. */
export function readSteps({ b, sign, meter }: Problem, step: number): Steps | undefined {
  const { values } = b;
  if (b.least > b.most) return undefined;
  const refuse = (index: number, fault: string): never => {
    const shape = sign > 0 ? "concave" : "convex";
    throw new RangeError(`b must be ${step === 1 ? shape : `${shape} in steps of ${step}`}, but b[${index}] ${fault}.`);
  };
  let [start, last] = [0, values.length - 1];
  while (values[start] === -Infinity) start++;
  while (values[last] === -Infinity) last--;
  if (start % step !== 0) refuse(start, "is the first finite entry");
  const count = Math.floor((last - start) / step) + 1;
  const repeats = step > 1 && last > start && values[start + 1] !== -Infinity;
  const slack = b.integers ? 0 : ROUNDING * Math.max(-b.least, b.most);

  meter.hold(8 * count);
  const heights = new Float64Array(count);
  meter.pass(last - start + 1, 3, (from, to) => {
    for (let index = Math.floor(from / step); index * step < to; index++) {
      const place = start + index * step;
      const height = values[place];
      heights[index] = height;
      if (height === -Infinity) refuse(place, "is a gap between finite entries");
      if (index >= 2 && height - heights[index - 1] > heights[index - 1] - heights[index - 2] + slack) {
        refuse(place, sign > 0 ? "makes the slope rise" : "makes the slope fall");
      }
      const between = repeats ? height : -Infinity;
      for (let at = Math.max(place + 1, start + from), end = Math.min(place + step, start + to); at < end; at++) {
        if (values[at] !== between) refuse(at, repeats ? "differs from the entry before it" : "lies between steps");
      }
    }
  });
  return { start, heights, width: repeats ? step : 1, lastWidth: ((last - start) % step) + 1 };
}
