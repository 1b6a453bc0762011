import type { DynamicString } from "@tardy/dynamic-strings";
import { checkBound, checkOptions, SET_OPTIONS, SUM_OPTIONS } from "./checks.js";
import { Grid } from "./grid.js";
import { Indicators } from "./indicators.js";
import type { CommonOptions, InsertedRange, SumOptions } from "./types.js";
import { Union } from "./union.js";

export interface VectorSumCapOptions extends CommonOptions {
  /** The coordinates of each vector. (limit + 1)^dimensions must be below 2^53. */
  readonly dimensions: number;
  /** The set to start from. Default: just the zero vector. */
  readonly elements?: Iterable<readonly number[]> | undefined;
}

/** New vectors: `start`, and those that follow it along the first coordinate, `length` in all. */
export interface InsertedRow {
  readonly start: readonly number[];
  readonly length: number;
  /** The index of the first shift that reaches them. */
  readonly shift: number;
}

/**
 * A set of vectors with whole coordinates from 0 to `limit`, under "add one of these shifts to any element" and "cut
 * every coordinate at a bound". A row is the vectors that differ only in their first coordinate. Costs count operations
 * on dynamic strings, each of which takes amortised time polylogarithmic in (limit + 1)^dimensions.
 *
 * @throws RangeError if (limit + 1)^dimensions is not below 2^53, or for an element outside the limit.
 * @example
 * const loads = new VectorSumCapSet({ dimensions: 2, limit: 100 });
 * loads.sum([[3, 0], [0, 3]]);
 * [...loads]; // [[0, 0], [3, 0], [0, 3]]
 */
export class VectorSumCapSet implements Iterable<number[]> {
  readonly dimensions: number;
  readonly limit: number;
  readonly #grid: Grid;
  readonly #indicators: Indicators;
  #set: DynamicString;
  /** No element has a coordinate above that of this vector. It spares the cuts that would remove nothing. */
  #corner: number[];

  constructor(options: VectorSumCapOptions) {
    checkOptions(options ?? {}, { dimensions: "other", ...SET_OPTIONS });
    const grid = new Grid(options?.dimensions, options?.limit);
    this.dimensions = options.dimensions;
    this.limit = options.limit;
    this.#grid = grid;
    this.#corner = grid.vectorAt(0);
    const places = Array.from(options.elements ?? [grid.vectorAt(0)], (element) => {
      grid.check("An element", element, this.limit);
      this.#corner = this.#corner.map((most, axis) => Math.max(most, element[axis]));
      return grid.placeOf(element);
    });
    this.#indicators = new Indicators(grid.places, options);
    this.#set = this.#indicators.of(places);
  }

  /**
   * S ← S ∪ (S + t) for each shift t, all from the same old S. O(1 + insertions) string operations for each shift.
   * Where `upTo` or the limit is within a shift's reach, add one for each row, and for each element that it holds back.
   *
   * @returns The number of new elements.
   * @throws RangeError if a coordinate would pass the limit. The set is then as it was.
   */
  sum(shifts: readonly (readonly number[])[], options: SumOptions<InsertedRow> = {}): number {
    checkOptions(options, SUM_OPTIONS);
    const { upTo = Infinity, onInsert } = options;
    if (!Array.isArray(shifts)) throw new TypeError("shifts must be an array of vectors.");
    for (const shift of shifts) this.#grid.check("A shift", shift);
    checkBound("upTo", upTo);
    const sources = shifts.map((shift) => this.#movable(shift, upTo));
    const union = new Union(this.#indicators, this.#set);
    let corner = this.#corner;
    sources.forEach((source, index) => {
      if (source.length === 0) return;
      const shift: readonly number[] = shifts[index];
      const report = onInsert && ((range: InsertedRange): void => this.#reportRows(range, index, onInsert));
      union.add(source, this.#grid.placeOf(shift), this.#grid.places, report);
      corner = corner.map((most, axis) => Math.max(most, Math.min(this.#corner[axis] + shift[axis], upTo, this.limit)));
    });
    this.#set = union.result;
    this.#corner = corner;
    return union.insertions;
  }

  /** Removes the elements with any coordinate above `bound`. O(1) string operations for each row that has elements. */
  cap(bound: number): void {
    checkBound("bound", bound);
    const corner = this.#corner.map((most) => Math.min(most, bound));
    this.#set = this.#within(corner);
    this.#corner = corner.map((most) => Math.max(most, 0));
  }

  /**
   * One string operation.
   *
   * @throws TypeError for a vector of another dimension.
   */
  has(vector: readonly number[]): boolean {
    if (vector?.length !== this.dimensions) this.#grid.check("The vector", vector);
    if (!vector.every((each) => Number.isInteger(each) && each >= 0 && each <= this.limit)) return false;
    const place = this.#grid.placeOf(vector);
    return place < this.#set.length && this.#set.at(place) === 1;
  }

  /** The elements as they are when iteration starts, ordered by the last coordinate, then the one before, and so on. */
  *[Symbol.iterator](): Generator<number[], void> {
    for (const place of this.#indicators.members(this.#set)) yield this.#grid.vectorAt(place);
  }

  #within(corner: readonly number[]): DynamicString {
    if (corner.every((most, axis) => most >= this.#corner[axis])) return this.#set;
    return this.#grid.within(this.#indicators, this.#set, corner);
  }

  /** The elements that `shift` moves no further than `upTo`. */
  #movable(shift: readonly number[], upTo: number): DynamicString {
    const movable = this.#within(shift.map((distance) => upTo - distance));
    if (upTo > this.limit && !movable.equals(this.#within(shift.map((distance) => this.limit - distance)))) {
      throw new RangeError(
        `Adding [${shift.join(", ")}] would pass the limit of ${this.limit}. Raise it, or give upTo.`,
      );
    }
    return movable;
  }

  #reportRows({ from, to, period, times }: InsertedRange, shift: number, onInsert: (row: InsertedRow) => void): void {
    for (let time = 0; time < times; time++) {
      for (let place = from + time * period, end = to + time * period; place < end; ) {
        const start = this.#grid.vectorAt(place);
        const length = Math.min(end - place, this.#grid.side - start[0]);
        place += length;
        onInsert({ start, length, shift });
      }
    }
  }
}
