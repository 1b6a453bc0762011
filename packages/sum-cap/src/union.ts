// The heart of `sum`: Lemma 3.1 of Fischer and Wennmann. LCE queries jump over whatever the set and its shifted copy
// have in common. Where the paper then sets one symbol, this merges a whole stretch.
import type { DynamicString } from "@tardy/dynamic-strings";
import type { Indicators } from "./indicators.js";
import { NEW, Overlay } from "./overlay.js";
import type { InsertedRange } from "./types.js";

/** Thresholds, which tests override. */
export const TUNING = {
  /** The places read at a mismatch. */
  narrowest: 32,
  /** While mismatches keep coming the width doubles, up to this. Periods of up to half of it are found. */
  widest: 2 ** 15,
  /** Reading this many places costs about as much as a jump and a splice. A longer jump ends the doubling. */
  near: 512,
  /** The string is indexed after this many places have been written, so that no later step takes long. */
  unindexed: 2 ** 20,
};

/** Shared by all sets: no callback runs between loading it and its last use. */
const overlay = new Overlay();

/** A set as it takes in shifted copies of other sets. The strings that it is given stay as they are. */
export class Union {
  result: DynamicString;
  insertions = 0;
  private readonly indicators: Indicators;
  private source: DynamicString;
  private shift = 0;
  private onInsert: ((range: InsertedRange) => void) | undefined;
  /** One past the greatest member. */
  private end: number;
  private written = 0;

  constructor(indicators: Indicators, set: DynamicString) {
    this.indicators = indicators;
    this.result = set;
    this.source = set;
    this.end = set.length;
  }

  /** Adds the members of `source`, each moved up by `shift`, that land below `bound`. O(log n) for each mismatch. */
  add(source: DynamicString, shift: number, bound: number, onInsert?: (range: InsertedRange) => void): void {
    this.source = source;
    this.shift = shift;
    this.onInsert = onInsert;
    const set = this.result;
    const to = Math.min(source.length + shift, bound);
    const tail = Math.max(shift, set.length);
    this.sweep(set, shift, Math.min(to, set.length));
    // Past the set's end the union is the shifted copy. It is swept only to tell what is new, and spliced on whole.
    this.sweep(this.indicators.zeros, tail, to);
    if (this.end <= tail) return;
    this.result = this.indicators.padded(this.result, tail).concat(source.slice(tail - shift, this.end - shift));
  }

  private sweep(set: DynamicString, from: number, to: number): void {
    const { indicators, source, shift } = this;
    let width = 0;
    for (let at = from, read = from; at < to; ) {
      const jump = Math.min(set.lce(at, source, at - shift), to - at);
      if (jump > 0) indicators.report("jump", at, at + jump);
      at += jump;
      if (at === to) return;
      const wider = at - read > TUNING.near ? 0 : Math.min(2 * width, TUNING.widest);
      width = indicators.stretches ? Math.max(wider, TUNING.narrowest) : 1;
      read = Math.min(at + width, to);
      at = this.merge(set, at, read, to);
    }
  }

  /** Merges `[from, read)`, and on towards `bound` for as long as both sides stay periodic. Returns where it stopped. */
  private merge(set: DynamicString, from: number, read: number, bound: number): number {
    const { source } = this;
    const start = from - this.shift;
    overlay.load(set.slice(from, read).toString(), source.slice(start, read - this.shift).toString());
    let period = overlay.period();
    let length = read - from;
    const periodic = 2 * period <= length;
    if (!periodic) period = length;
    else if (read < bound) {
      const extension = Math.min(set.lce(from, set, from + period), source.lce(start, source, start + period));
      length = Math.min(period + extension, bound - from);
    }
    const ranges = newRanges(overlay.codes, from, period, length);
    if (ranges.length > 0 && from < this.result.length) this.splice(from, period, length, ranges);
    this.indicators.report(periodic ? "repeat" : "scan", from, from + length);
    for (const range of ranges) {
      this.insertions += (range.to - range.from) * range.times;
      this.end = Math.max(this.end, range.to + (range.times - 1) * range.period);
      this.onInsert?.(range);
    }
    return from + length;
  }

  private splice(from: number, period: number, length: number, ranges: readonly InsertedRange[]): void {
    const periodic = period < length;
    const first = periodic ? 0 : ranges[0].from - from;
    const last = periodic ? period : ranges[ranges.length - 1].to - from;
    let union = this.indicators.family.from(overlay.union(first, last));
    if (periodic) union = union.repeat(Math.floor(length / period)).concat(union.slice(0, length % period));
    this.result = this.result.replace(from + first, from + first + union.length, union);
    this.written += last - first + TUNING.near;
    if (this.written < TUNING.unindexed) return;
    this.result.prepare();
    this.written = 0;
  }
}

/** The new members in a stretch of `length` places from `start`, which repeats the first `period` of `codes`. */
function newRanges(codes: Uint8Array, start: number, period: number, length: number): InsertedRange[] {
  const ranges: InsertedRange[] = [];
  const add = (from: number, to: number, times = 1): void => {
    ranges.push({ from: start + from, to: start + to, period: times > 1 ? period : to - from, times });
  };
  for (let at = 0; at < period; at++) {
    if (codes[at] !== NEW) continue;
    const from = at;
    while (at < period && codes[at] === NEW) at++;
    if (at - from === period) add(0, length);
    else {
      const times = Math.floor((length - at) / period) + 1;
      add(from, at, times);
      if (from + times * period < length) add(from + times * period, length);
    }
  }
  return ranges;
}
