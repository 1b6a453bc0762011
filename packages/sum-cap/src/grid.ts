import type { DynamicString } from "@tardy/dynamic-strings";
import { checkWhole } from "./checks.js";
import type { Indicators } from "./indicators.js";

/** Lays vectors out in a string: (s₀, s₁, …) is at s₀ + s₁·side + s₂·side² + …, so adding a vector is one shift. */
export class Grid {
  readonly dimensions: number;
  readonly side: number;
  readonly places: number;

  /** @throws RangeError if there would be more than 2^53 − 1 places. */
  constructor(dimensions: number, limit: number) {
    checkWhole("dimensions", dimensions, 1, 53);
    checkWhole("limit", limit, 0);
    this.dimensions = dimensions;
    this.side = limit + 1;
    this.places = 1;
    for (let axis = 0; axis < dimensions; axis++) this.places *= this.side;
    if (this.places > Number.MAX_SAFE_INTEGER) {
      throw new RangeError(`(limit + 1)^dimensions must be below 2^53, and ${this.side}^${dimensions} is not.`);
    }
  }

  check(name: string, vector: readonly number[], most?: number): void {
    if (vector?.length !== this.dimensions) {
      throw new TypeError(`${name} must be an array of ${this.dimensions} numbers.`);
    }
    for (const coordinate of vector) checkWhole(`${name}'s coordinate`, coordinate, 0, most);
  }

  placeOf(vector: readonly number[]): number {
    return vector.reduceRight((place, coordinate) => place * this.side + coordinate, 0);
  }

  vectorAt(place: number): number[] {
    const vector: number[] = [];
    for (let rest = place; vector.length < this.dimensions; rest = Math.floor(rest / this.side)) {
      vector.push(rest % this.side);
    }
    return vector;
  }

  /** The members with no coordinate above that of `corner`. O(log n) for each row that has members. */
  within(indicators: Indicators, set: DynamicString, corner: readonly number[]): DynamicString {
    if (corner.some((coordinate) => coordinate < 0)) return set.slice(0, 0);
    const bounds = corner.map((coordinate) => Math.min(coordinate, this.side - 1));
    const inside = indicators.below(set, this.placeOf(bounds) + 1);
    let kept = inside;
    for (let from = indicators.next(inside, 0); from < inside.length; ) {
      const vector = this.vectorAt(from);
      const axis = vector.findLastIndex((coordinate, each) => coordinate > bounds[each]);
      // From a member inside, go to the row's bound. From one outside, clear until the offending coordinate wraps.
      const end =
        axis < 0 ? from - vector[0] + bounds[0] + 1 : this.placeOf(vector.fill(this.side - 1, 0, axis + 1)) + 1;
      const to = Math.min(end, inside.length);
      indicators.report("cut", from, to);
      if (axis >= 0) kept = indicators.overwrite(kept, from, indicators.zeros.slice(from, to));
      from = indicators.next(inside, to);
    }
    return indicators.below(kept, kept.length);
  }
}
