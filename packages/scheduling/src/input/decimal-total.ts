import { bigPowerOfTen, decimalPlaces, fromUnits, toBigUnits } from "./decimal.js";
import { decimalExcess, EXCESS_ERROR } from "./excess.js";

/** One addition is off by less than this share of the total. */
const ADDITION_ERROR = 2 ** -102;

/**
 * A running total of the decimals that print some numbers, each zero or more. Its answers are exact. They come from a
 * pair of doubles wherever that is sure to be close enough, and otherwise from BigInts, which are 30 times as slow.
 *
 * O(1) amortised time for each operation.
 */
export class DecimalTotal {
  private readonly terms: Float64Array;
  private count = 0;
  private high = 0;
  private low = 0;
  /** The first `written` terms add up to `units` / 10^`places`. */
  private written = 0;
  private units = 0n;
  private places = 0;

  /** @param capacity The most terms that it will hold at one time. */
  constructor(capacity: number) {
    this.terms = new Float64Array(capacity);
  }

  clear(): void {
    this.count = this.high = this.low = this.written = this.places = 0;
    this.units = 0n;
  }

  add(term: number): void {
    this.terms[this.count++] = term;
    const sum = this.high + term;
    const lost = Math.min(this.high, term) - (sum - Math.max(this.high, term));
    const low = this.low + lost + decimalExcess(term);
    this.high = sum + low;
    this.low = low - (this.high - sum);
  }

  /** The number nearest to the total. */
  get value(): number {
    const { high, low, doubt } = this;
    const least = high + (low - doubt);
    if (least === high + (low + doubt)) return least;
    this.writeOut();
    return fromUnits(this.units, this.places);
  }

  /** Whether the total is at most the decimal that prints `limit`. */
  isAtMost(limit: number): boolean {
    if (limit < 0) return false;
    const { value } = this;
    if (value !== limit) return value < limit;
    const over = this.high - limit + (this.low - decimalExcess(limit));
    if (Math.abs(over) > 2 * this.doubt) return over < 0;
    this.writeOut();
    return this.units <= toBigUnits(limit, this.places);
  }

  /** How far `high + low` can be from the total. */
  private get doubt(): number {
    // The floor stands for errors among the least doubles. Arithmetic on those is slow, so it stays far above them.
    return this.high * (EXCESS_ERROR + this.count * ADDITION_ERROR) + (this.high > 0 ? 1e-290 : 0);
  }

  private writeOut(): void {
    const rest = this.terms.subarray(this.written, this.count);
    const places = Math.max(this.places, decimalPlaces(rest));
    this.units *= bigPowerOfTen(places - this.places);
    for (const term of rest) this.units += toBigUnits(term, places);
    this.written = this.count;
    this.places = places;
  }
}
