import type { Checked } from "../input.js";
import type { Meter } from "../meter.js";

/** 1 for (max,+), and -1 for (min,+). */
export type Sign = 1 | -1;

/** A (max,+) convolution to be computed. */
export interface Problem {
  readonly a: Checked;
  readonly b: Checked;
  /** All `-Infinity` at first. It may be shorter than the whole convolution. */
  readonly result: Float64Array;
  /** Whether the caller's vectors were negated, which only messages need to know. */
  readonly sign: Sign;
  readonly meter: Meter;
}

/** The stretch from the first finite entry to the last, and where it starts. */
export function finitePart(values: Float64Array): { start: number; values: Float64Array } {
  let [start, end] = [0, values.length];
  while (start < end && values[start] === -Infinity) start++;
  while (start < end && values[end - 1] === -Infinity) end--;
  return { start, values: values.subarray(start, end) };
}
