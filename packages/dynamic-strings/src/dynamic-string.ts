import { checkLength, checkSource, checkWhole, withinEngineLimit } from "./checks.js";
import { matchLength } from "./match.js";
import { Pair, type Rope } from "./nodes.js";
import { parseRope } from "./parse/parse.js";
import { copySymbols, symbolAt, textOf } from "./read.js";
import { concat, repeat, replace, ropeOf, slice } from "./rope.js";
import { createScheme, type Scheme } from "./scheme.js";

/** A plain string, read as UTF-16 code units, or an array or typed array of whole numbers below 2^32. */
export type Source = string | ArrayLike<number>;

/** The most symbols that iteration hands out at a time. */
const CHUNK_SYMBOLS = 4096;
const PREVIEW_SYMBOLS = 60;
/** Every engine holds a plain string of this length. */
const SURELY_FITS = 2 ** 27;

let defaultScheme: Scheme | undefined;

/**
 * An immutable string that is quick both to edit and to compare. Costs are for strings of up to n symbols. Those of
 * comparisons are amortised: a comparison may first have to index what is new in its strings, as `prepare` does.
 *
 * Wherever a method takes another string, a plain string or an array will do too, at a cost linear in its length.
 * An index that is fractional or out of range is a `RangeError`. A string of another family is a `TypeError`.
 *
 * @example
 * const saved = DynamicString.from("to be or not to be");
 * const edited = saved.replace(9, 12, "yet");
 * edited.lcp(saved); // 9
 */
export class DynamicString implements Iterable<number> {
  readonly #scheme: Scheme;
  /** `prepare` swaps it for another tree of the same symbols. */
  #root: Rope;

  private constructor(scheme: Scheme, root: Rope) {
    this.#scheme = scheme;
    this.#root = root;
  }

  /**
   * A string of the default family, which is randomised. O(n).
   *
   * @throws RangeError for a symbol that is not a whole number below 2^32.
   * @example
   * DynamicString.from("text");
   * DynamicString.from([7, 2 ** 31]);
   */
  static from(source: Source): DynamicString {
    defaultScheme ??= createScheme(false);
    return DynamicString.under(defaultScheme, source);
  }

  /** @internal */
  static under(scheme: Scheme, source: Source): DynamicString {
    checkSource(source);
    return new DynamicString(scheme, ropeOf(source));
  }

  /** @internal For tests of the tree's shape. */
  static treeOf(string: DynamicString): Rope {
    return string.#root;
  }

  /** The number of symbols, up to 2^53 − 1. */
  get length(): number {
    return this.#root.length;
  }

  /** The symbol at `index`, as a number. O(log n). */
  at(index: number): number {
    checkWhole("index", index, 0, this.length - 1);
    return symbolAt(this.#root, index);
  }

  /**
   * This string followed by `other`. O(log n).
   *
   * @throws RangeError if the length would pass 2^53 − 1.
   */
  concat(other: DynamicString | Source): DynamicString {
    const rope = this.#ropeOf(other);
    checkLength(this.length + rope.length);
    return this.#with(concat(this.#root, rope));
  }

  /** The symbols from `from` up to, but not including, `to`. O(log n). */
  slice(from = 0, to: number = this.length): DynamicString {
    this.#checkRange(from, to);
    return this.#with(slice(this.#root, from, to));
  }

  /** The part before `index` and the part from it on. O(log n). */
  split(index: number): [DynamicString, DynamicString] {
    checkWhole("index", index, 0, this.length);
    return [this.slice(0, index), this.slice(index)];
  }

  /**
   * This string `times` times over. O(log n) time and memory, n being the result's length.
   *
   * @throws RangeError if the length would pass 2^53 − 1.
   */
  repeat(times: number): DynamicString {
    checkWhole("times", times, 0, Number.MAX_SAFE_INTEGER);
    checkLength(this.length * times);
    return this.#with(repeat(this.#root, times));
  }

  /**
   * This string with `insert` in place of the symbols from `from` up to `to`: insert, delete and update. O(log n).
   *
   * @throws RangeError if the length would pass 2^53 − 1.
   */
  replace(from: number, to: number, insert: DynamicString | Source): DynamicString {
    this.#checkRange(from, to);
    const rope = this.#ropeOf(insert);
    checkLength(this.length - (to - from) + rope.length);
    return this.#with(replace(this.#root, from, to, rope));
  }

  /** Whether the two have the same symbols, however they were built. O(log n). */
  equals(other: DynamicString | Source): boolean {
    const that = this.#relative(other);
    return this.length === that.length && this.#match(0, that, 0, false) === this.length;
  }

  /** −1, 0 or 1 as this string sorts before, with or after `other`, in the order of plain strings. O(log n). */
  compare(other: DynamicString | Source): number {
    const that = this.#relative(other);
    const common = this.#match(0, that, 0, false);
    if (common === this.length || common === that.length) return Math.sign(this.length - that.length);
    return Math.sign(this.at(common) - that.at(common));
  }

  /** The length of the longest common prefix. O(log n). */
  lcp(other: DynamicString | Source): number {
    return this.#match(0, this.#relative(other), 0, false);
  }

  /** The longest common extension: for how many symbols this from `i` and `other` from `j` agree. O(log n). */
  lce(i: number, other: DynamicString | Source, j: number): number {
    const that = this.#relative(other);
    checkWhole("i", i, 0, this.length);
    checkWhole("j", j, 0, that.length);
    return this.#match(i, that, j, false);
  }

  /** The length of the longest common suffix. O(log n). */
  commonSuffixLength(other: DynamicString | Source): number {
    return this.#match(0, this.#relative(other), 0, true);
  }

  /**
   * Indexes the string now, which a long comparison would otherwise do first. No answer changes. It takes time linear
   * in the text that is new since the string, or those that it was made from, were indexed, and O(log² n) for each edit.
   */
  prepare(): this {
    this.#root = parseRope(this.#root, this.#scheme);
    return this;
  }

  /**
   * The symbols as a plain string. O(n).
   *
   * @throws RangeError if it is too long for the engine, or holds a symbol past 16 bits.
   */
  toString(): string {
    const { length } = this;
    if (length > SURELY_FITS) withinEngineLimit(length, "a plain string", () => " ".repeat(length));
    const text = textOf(this.#root, 0, length);
    if (text === undefined) throw new RangeError("A symbol past 65535 does not fit in text. Use toUint32Array().");
    return text;
  }

  /**
   * The symbols in a new typed array. O(n).
   *
   * @throws RangeError if it is too long for the engine.
   */
  toUint32Array(): Uint32Array {
    const symbols = withinEngineLimit(this.length, "a typed array", () => new Uint32Array(this.length));
    copySymbols(this.#root, 0, this.length, symbols, 0);
    return symbols;
  }

  /** The symbols in order, in new arrays of a few thousand. */
  *chunks(): Generator<Uint32Array, void> {
    for (let from = 0; from < this.length; from += CHUNK_SYMBOLS) {
      yield this.slice(from, Math.min(from + CHUNK_SYMBOLS, this.length)).toUint32Array();
    }
  }

  /**
   * The text in order, in plain strings of a few thousand code units. None ends inside a surrogate pair.
   *
   * @throws RangeError on reaching a symbol past 16 bits.
   */
  *textChunks(): Generator<string, void> {
    for (let from = 0; from < this.length; ) {
      let to = Math.min(from + CHUNK_SYMBOLS, this.length);
      if (to < this.length && (this.at(to - 1) & 0xfc00) === 0xd800) to--;
      yield this.slice(from, to).toString();
      from = to;
    }
  }

  /** The symbols in order, as numbers. */
  *[Symbol.iterator](): Generator<number, void> {
    for (const chunk of this.chunks()) yield* chunk;
  }

  /** @internal What Node's console prints: the length and the first few symbols. */
  [Symbol.for("nodejs.util.inspect.custom")](): string {
    const start = this.slice(0, Math.min(this.length, PREVIEW_SYMBOLS));
    const text = textOf(start.#root, 0, start.length);
    const preview = text === undefined ? `[${[...start].join(", ")}]` : JSON.stringify(text);
    return `DynamicString(${this.length}) ${preview}${start.length < this.length ? "…" : ""}`;
  }

  #with(root: Rope): DynamicString {
    return new DynamicString(this.#scheme, root);
  }

  #checkRange(from: number, to: number): void {
    checkWhole("from", from, 0, this.length);
    checkWhole("to", to, from, this.length);
  }

  #relative(other: DynamicString | Source): DynamicString {
    if (!(other instanceof DynamicString)) return DynamicString.under(this.#scheme, other);
    if (other.#scheme === this.#scheme) return other;
    throw new TypeError("The two strings are from different families. Make both with the same StringFamily.");
  }

  #ropeOf(other: DynamicString | Source): Rope {
    return this.#relative(other).#root;
  }

  /** Short matches, and versions that share most of their rope, are settled without parsing. */
  #match(i: number, that: DynamicString, j: number, backward: boolean): number {
    const unparsed = this.#root instanceof Pair || that.#root instanceof Pair;
    const length = matchLength(this.#root, i, that.#root, j, backward, unparsed ? this.#scheme.patience : Infinity);
    return length ?? this.prepare().#match(i, that.prepare(), j, backward);
  }
}
