import { MemoryLimitError } from "./errors.js";
import { checkOptions } from "./input.js";
import { tuning } from "./tuning.js";
import type { Options } from "./types.js";

const DEFAULT_MEMORY_LIMIT_MB = 2048;
/** Entries that a linear pass handles between two looks at the meter. */
export const CHUNK = 2 ** 15;
/** Past this share of the expected steps, `done` slows down, so that a low estimate does not leave it at 1. */
const TRUSTED_SHARE = 0.9;

/** Counts the work and the memory of one call. A step is about a nanosecond. */
export class Meter {
  private readonly onProgress: Options["onProgress"];
  private readonly limitMb: number;
  private heldBytes = 0;
  private spent = 0;
  private nextReport = tuning.stepsBetweenReports;
  private plan = { done: 0, from: 0, steps: Infinity };

  /** @param ownNames The options that the call takes beside those of every call. */
  constructor(options: Options, ownNames: readonly string[] = []) {
    checkOptions(options, ownNames);
    const { onProgress, memoryLimitMb = DEFAULT_MEMORY_LIMIT_MB } = options;
    if (onProgress !== undefined && typeof onProgress !== "function") {
      throw new TypeError("onProgress must be a function.");
    }
    if (!(typeof memoryLimitMb === "number" && memoryLimitMb > 0)) {
      throw new RangeError(`memoryLimitMb must be a positive number, not ${String(memoryLimitMb)}.`);
    }
    this.onProgress = onProgress;
    this.limitMb = memoryLimitMb;
  }

  /** The bytes that may still be allocated. */
  get freeBytes(): number {
    return this.limitMb * 2 ** 20 - this.heldBytes;
  }

  private get done(): number {
    const { done, from, steps } = this.plan;
    const share = (this.spent - from) / steps;
    return done + (1 - done) * (share <= TRUSTED_SHARE ? share : 1 - ((1 - TRUSTED_SHARE) * TRUSTED_SHARE) / share);
  }

  /** Says that about `steps` are left of the whole call. */
  expect(steps: number): void {
    this.plan = { done: this.done, from: this.spent, steps: Math.max(1, steps) };
  }

  spend(steps: number): void {
    this.spent += steps;
    if (this.spent < this.nextReport) return;
    this.nextReport = this.spent + tuning.stepsBetweenReports;
    this.onProgress?.(this.done);
  }

  /** Runs a linear pass over `length` entries a stretch at a time, at `stepsEach` for an entry. */
  pass(length: number, stepsEach: number, work: (from: number, to: number) => void): void {
    for (let from = 0; from < length; from += CHUNK) {
      const to = Math.min(length, from + CHUNK) | 0;
      work(from, to);
      this.spend(stepsEach * (to - from));
    }
  }

  /** A new vector of `-Infinity`, which is held. */
  noEntries(length: number): Float64Array {
    this.hold(8 * length);
    const values = new Float64Array(length);
    this.pass(length, 2, (from, to) => values.fill(-Infinity, from, to));
    return values;
  }

  /** Refuses unless `bytes` fit beside what is held. For memory that is soon given back. */
  need(bytes: number): void {
    if (bytes > this.freeBytes) throw new MemoryLimitError(this.heldBytes + bytes, this.limitMb);
  }

  /** Call this before allocating `bytes` that stay until the end of the call, or of the enclosing `scope`. */
  hold(bytes: number): void {
    this.need(bytes);
    this.heldBytes += bytes;
  }

  /** Runs `work`, and gives back what it held. */
  scope<Value>(work: () => Value): Value {
    const before = this.heldBytes;
    const value = work();
    this.heldBytes = before;
    return value;
  }
}
