import { InputError } from "../errors.js";
import type { ScheduledJob } from "../types.js";
import type { Columns } from "./columns.js";
import { decimalPlaces, fromUnits, toBigUnits, toUnits } from "./decimal.js";

export type Direction = "up" | "down";

const MOST_STEPS = BigInt(Number.MAX_SAFE_INTEGER);

/** The jobs' times as exact decimals of any length, and the way to and from whole steps of a resolution. */
export class Grid {
  /** Whether every duration is a whole number of steps, so that rounding changes no plan. */
  readonly isExact: boolean;
  private readonly columns: Columns;
  private readonly places: number;
  private readonly step: bigint;
  private readonly durations: readonly bigint[];
  private readonly total: bigint;
  /** The times in whole steps. Due dates go down either way: a total of whole steps cannot use the rest. */
  private readonly steps: Readonly<Record<Direction | "dues", Float64Array>>;

  /** @throws InputError if the total is past the largest number, or the steps are too many to count exactly. */
  constructor(columns: Columns, resolution: number) {
    const places = Math.max(decimalPlaces(columns.durations), decimalPlaces([resolution]));
    this.columns = columns;
    this.places = places;
    this.step = toBigUnits(resolution, places);
    this.durations = Array.from(columns.durations, (duration) => toBigUnits(duration, places));
    this.total = this.durations.reduce((total, duration) => total + duration, 0n);
    if (fromUnits(this.total, places) === Infinity) {
      throw new InputError("The durations add up to more than the largest number. Use a coarser unit.", "duration");
    }
    if (this.total / this.step + BigInt(this.durations.length) > MOST_STEPS) {
      const cause = `At a resolution of ${resolution} the durations add up to more than 2^53 - 1 steps`;
      throw new InputError(`${cause}, which is past exact arithmetic. Use a coarser one.`, "resolution");
    }
    const down = new Float64Array(this.durations.length);
    const up = down.map((_, index) => {
      down[index] = Number(this.durations[index] / this.step);
      return down[index] + (this.durations[index] % this.step > 0n ? 1 : 0);
    });
    this.steps = { up, down, dues: this.duesInSteps(resolution) };
    this.isExact = up.every((steps, index) => steps === down[index]);
  }

  /** Writing out a long decimal is slow, so a due date is read only to the resolution's own places where that will do. */
  private duesInSteps(resolution: number): Float64Array {
    const { columns, places, step, total } = this;
    const allWork = fromUnits(total, places);
    const fewPlaces = decimalPlaces([resolution]);
    const stepUnits = toUnits(resolution, fewPlaces);
    return columns.dues.map((due) => {
      if (due < 0) return -1;
      // A job that is due after all the work is on time in any plan, though rounding up makes the work longer.
      if (due > allWork || (due === allWork && toBigUnits(due, places) >= total)) return Number.MAX_SAFE_INTEGER;
      const units = toUnits(due, fewPlaces);
      const isSafe = Number.isSafeInteger(units) && Number.isSafeInteger(stepUnits);
      return isSafe ? (units - (units % stepUnits)) / stepUnits : Number(toBigUnits(due, places) / step);
    });
  }

  /** The jobs in whole steps. */
  rounded(direction: Direction): Columns {
    const { columns } = this;
    const { [direction]: durations, dues } = this.steps;
    return { ...columns, durations, dues, penalties: columns.objective === "time" ? durations : columns.penalties };
  }

  /** A cost of the rounded jobs in the original unit. Only tardy time is counted in steps. */
  originalCost(rounded: number): number {
    return this.columns.objective === "time" ? fromUnits(BigInt(rounded) * this.step, this.places) : rounded;
  }

  /** What a plan costs in the original numbers, given what it costs in the rounded ones. */
  costOf(onTime: readonly ScheduledJob[], rounded: number): number {
    if (this.columns.objective !== "time") return rounded;
    const isOnTime = new Uint8Array(this.durations.length);
    for (const { index } of onTime) isOnTime[index] = 1;
    const units = this.durations.reduce((total, duration, index) => (isOnTime[index] ? total : total + duration), 0n);
    return fromUnits(units, this.places);
  }

  /** Whether these jobs are on time on their machines, if they run for their own durations. */
  fits(onTime: readonly ScheduledJob[]): boolean {
    let machine = -1;
    let load = 0n;
    return this.inRunningOrder(onTime).every((job) => {
      load = (job.machine === machine ? load : 0n) + this.durations[job.index];
      machine = job.machine;
      return load <= toBigUnits(this.columns.dues[job.index], this.places);
    });
  }

  /** The same jobs on the same machines, run for their own durations. */
  retime(onTime: readonly ScheduledJob[]): ScheduledJob[] {
    const retimed: ScheduledJob[] = [];
    let load = 0n;
    for (const { index, id, machine } of this.inRunningOrder(onTime)) {
      const previous = retimed.at(-1);
      const follows = previous?.machine === machine;
      load = (follows ? load : 0n) + this.durations[index];
      retimed.push({ index, id, machine, start: follows ? previous.end : 0, end: fromUnits(load, this.places) });
    }
    return retimed;
  }

  private inRunningOrder(onTime: readonly ScheduledJob[]): ScheduledJob[] {
    const { dues } = this.columns;
    return onTime.toSorted((a, b) => a.machine - b.machine || dues[a.index] - dues[b.index]);
  }
}
