import type { InsertedRange } from "./types.js";

/** The anchor moves on once it has this many ranges behind it, which bounds its memory. */
const MOST_RANGES = 2 ** 12;

/**
 * Finds periods too long for one stretch, as in a set of whole quarter-hours counted in seconds. It is Brent's search
 * for a cycle: each mismatch is held against an earlier one, which moves on after 1, 2, 4, … more.
 */
export class Anchor {
  /** The earlier mismatch. */
  place = 0;
  /** What has been inserted since. */
  ranges: InsertedRange[] = [];
  private jump = -1;
  private age = 0;
  private lifetime = 0;

  /** Whether a mismatch was reached by as long a jump as the anchor was. If not, no query need be spent on it. */
  resembles(jump: number): boolean {
    return jump === this.jump;
  }

  /** Notes a mismatch, and what was inserted from there. */
  pass(place: number, jump: number, ranges: InsertedRange[]): void {
    if (++this.age < this.lifetime && this.ranges.length + ranges.length < MOST_RANGES) {
      this.ranges.push(...ranges);
      return;
    }
    this.place = place;
    this.ranges = ranges;
    this.jump = jump;
    this.lifetime = 2 * this.age;
    this.age = 0;
  }
}
