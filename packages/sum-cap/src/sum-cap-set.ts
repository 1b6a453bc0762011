import type { DynamicString } from "@tardy/dynamic-strings";
import { checkBound, checkOptions, checkWhole, SET_OPTIONS, SUM_OPTIONS } from "./checks.js";
import { Indicators } from "./indicators.js";
import type { CommonOptions, InsertedRange, SumOptions } from "./types.js";
import { Union } from "./union.js";

export interface SumCapOptions extends CommonOptions {
  /** The set to start from. Default: just 0. */
  readonly elements?: Iterable<number> | undefined;
}

/**
 * A set of whole numbers from 0 to `limit`, under "add a shift to any element" and "cut at a bound". Costs count
 * operations on dynamic strings, each of which takes amortised time polylogarithmic in the limit.
 *
 * @throws RangeError for a limit past 2^53 − 2, or an element outside it.
 * @throws TypeError for an unknown option.
 * @example
 * const sums = new SumCapSet({ limit: 100 });
 * sums.sum(7);
 * sums.sum(5);
 * [...sums]; // [0, 5, 7, 12]
 */
export class SumCapSet implements Iterable<number> {
  readonly limit: number;
  readonly #indicators: Indicators;
  #set: DynamicString;

  constructor(options: SumCapOptions) {
    checkOptions(options ?? {}, SET_OPTIONS);
    checkWhole("limit", options?.limit, 0, Number.MAX_SAFE_INTEGER - 1);
    this.limit = options.limit;
    const elements = [...(options.elements ?? [0])];
    for (const element of elements) checkWhole("An element", element, 0, this.limit);
    this.#indicators = new Indicators(this.limit + 1, options);
    this.#set = this.#indicators.of(elements);
  }

  /**
   * S ← S ∪ (S + shift). O(1 + insertions) string operations, and far fewer where the set is periodic. With `upTo`,
   * each element in `(upTo − shift, upTo]` may cost as much as an insertion.
   *
   * @returns The number of new elements.
   * @throws RangeError if an element would pass the limit. The set is then as it was.
   */
  sum(shift: number, options: SumOptions<InsertedRange> = {}): number {
    checkOptions(options, SUM_OPTIONS);
    const { upTo = Infinity, onInsert } = options;
    checkWhole("shift", shift, 0);
    checkBound("upTo", upTo);
    const set = this.#set;
    if (upTo > this.limit) {
      const first = this.#indicators.next(set, Math.max(0, this.limit + 1 - shift));
      if (first < set.length && first <= upTo - shift) {
        throw new RangeError(`${first} + ${shift} is past the limit of ${this.limit}. Raise it, or give upTo.`);
      }
    }
    const union = new Union(this.#indicators, set);
    union.add(set, shift, Math.min(upTo, this.limit) + 1, onInsert);
    this.#set = union.result;
    return union.insertions;
  }

  /** Removes the elements above `bound`. O(1) string operations. */
  cap(bound: number): void {
    checkBound("bound", bound);
    if (bound >= this.#set.length - 1) return;
    this.#indicators.report("cut", Math.max(0, bound + 1), this.#set.length);
    this.#set = this.#indicators.below(this.#set, bound + 1);
  }

  /** One string operation. */
  has(value: number): boolean {
    return Number.isInteger(value) && value >= 0 && value < this.#set.length && this.#set.at(value) === 1;
  }

  /** The greatest element, or `-Infinity` if there is none, like `Math.max`. O(1). */
  max(): number {
    return this.#set.length > 0 ? this.#set.length - 1 : -Infinity;
  }

  /** The elements in rising order, as they are when iteration starts. */
  [Symbol.iterator](): Generator<number, void> {
    return this.#indicators.members(this.#set);
  }
}
