import { MemoryLimitError } from "./errors.js";
import { tuning } from "./tuning.js";
import type { Options } from "./types.js";

const DEFAULT_MEMORY_LIMIT_MB = 2048;

/** Counts the work and the memory of one call. A step is about a nanosecond. */
export class Meter {
  private readonly onProgress: Options["onProgress"];
  private readonly limitMb: number;
  private heldBytes = 0;
  private spent = 0;
  private nextReport = tuning.stepsBetweenReports;
  private plan = { done: 0, from: 0, steps: Infinity };

  constructor({ onProgress, memoryLimitMb = DEFAULT_MEMORY_LIMIT_MB }: Options) {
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
    return done + (1 - done) * Math.min(1, (this.spent - from) / steps);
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
