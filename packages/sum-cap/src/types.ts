/** One step of an operation, over the places `[from, to)` of the indicator string. */
export interface Step {
  /**
   * - `"jump"`: one LCE query showed that the set and its shifted copy agree here, so nothing changes.
   * - `"scan"`: the two differ at `from`, and these places were read and merged one by one.
   * - `"repeat"`: the two differ at `from` and both are periodic here, so one period was merged and then repeated.
   * - `"cut"`: these places were cleared, or passed over, on the way to a bound.
   */
  readonly kind: "jump" | "scan" | "repeat" | "cut";
  readonly from: number;
  readonly to: number;
}

export interface CommonOptions {
  /** The greatest element, or coordinate, that the set may ever hold. Memory does not depend on it. */
  readonly limit: number;
  /** Use deterministic strings. Default `false`. Answers are exact either way. */
  readonly deterministic?: boolean | undefined;
  /** The seed of the randomised strings. It affects only the running time. */
  readonly seed?: number | undefined;
  /**
   * Whether `sum` merges a stretch at a time. Default `true`. With `false` it jumps to each single mismatch, as in
   * Fischer and Wennmann's paper, which is slower and easier to follow.
   */
  readonly stretches?: boolean | undefined;
  /** Called for each step as it is taken. If it throws, the operation ends and the set is as it was. */
  readonly onStep?: ((step: Step) => void) | undefined;
}

/** New elements: those in `[from, to)`, and the same range again every `period`, `times` times in all. */
export interface InsertedRange {
  readonly from: number;
  readonly to: number;
  /** At least `to − from`. */
  readonly period: number;
  /** At least 1. */
  readonly times: number;
}

export interface SumOptions<Range> {
  /** Add only the new elements up to this, in every coordinate. Elements that are there already stay. */
  readonly upTo?: number | undefined;
  /** Called with the new elements, each in exactly one range. If it throws, the set is as it was. */
  readonly onInsert?: ((range: Range) => void) | undefined;
}
