import { InputError } from "../errors.js";
import type { ScheduledJob } from "../types.js";
import type { Columns } from "./columns.js";
import { decimalPlaces, floorDivide, fromUnits, toBigUnits } from "./decimal.js";

const MOST_STEPS = BigInt(Number.MAX_SAFE_INTEGER);

/** The jobs' times as exact decimals of any length, and the way to and from whole steps of a resolution. */
export class Grid {
  private readonly columns: Columns;
  private readonly places: number;
  private readonly step: bigint;
  private readonly durations: readonly bigint[];
  private readonly dues: readonly bigint[];
  private readonly total: bigint;

  /** @throws InputError if the steps are too many to count exactly. */
  constructor(columns: Columns, resolution: number) {
    const places = Math.max(decimalPlaces(columns.durations), decimalPlaces([resolution]));
    this.columns = columns;
    this.places = places;
    this.step = toBigUnits(resolution, places);
    this.durations = Array.from(columns.durations, (duration) => toBigUnits(duration, places));
    this.dues = Array.from(columns.dues, (due) => toBigUnits(due, places));
    this.total = this.durations.reduce((total, duration) => total + duration, 0n);
    if (this.total / this.step + BigInt(this.durations.length) > MOST_STEPS) {
      const cause = `At a resolution of ${resolution} the durations add up to more than 2^53 - 1 steps`;
      throw new InputError(`${cause}, which is past exact arithmetic. Use a coarser one.`, "resolution");
    }
  }

  /** Whether every duration is a whole number of steps, so that rounding changes no plan. */
  get isExact(): boolean {
    return this.durations.every((duration) => duration % this.step === 0n);
  }

  /** The jobs in whole steps. Due dates go down either way: a total of whole steps cannot use the rest. */
  rounded(direction: "up" | "down"): Columns {
    const { columns, step } = this;
    const lift = direction === "up" ? step - 1n : 0n;
    const durations = Float64Array.from(this.durations, (duration) => Number((duration + lift) / step));
    // A job that is due after all the work is on time in any plan, though rounding up makes the work longer.
    const dues = Float64Array.from(this.dues, (due) =>
      due >= this.total ? Number.MAX_SAFE_INTEGER : Math.max(-1, Number(floorDivide(due, step))),
    );
    return { ...columns, durations, dues, penalties: columns.objective === "time" ? durations : columns.penalties };
  }

  /** A cost of the rounded jobs in the original unit. Only tardy time is counted in steps. */
  originalCost(rounded: number): number {
    return this.columns.objective === "time" ? fromUnits(BigInt(rounded) * this.step, this.places) : rounded;
  }

  /** What a plan costs in the original numbers, given what it costs in the rounded ones. */
  costOf(onTime: readonly ScheduledJob[], rounded: number): number {
    if (this.columns.objective !== "time") return rounded;
    const units = onTime.reduce((rest, { index }) => rest - this.durations[index], this.total);
    return fromUnits(units, this.places);
  }

  /** The same jobs on the same machines, run for their own durations. Returns nothing if one of them is then late. */
  retime(onTime: readonly ScheduledJob[]): ScheduledJob[] | undefined {
    const { dues } = this.columns;
    const ordered = onTime.toSorted((a, b) => a.machine - b.machine || dues[a.index] - dues[b.index]);
    const retimed: ScheduledJob[] = [];
    let load = 0n;
    for (const job of ordered) {
      const previous = retimed.at(-1);
      const follows = previous?.machine === job.machine;
      load = (follows ? load : 0n) + this.durations[job.index];
      if (load > this.dues[job.index]) return undefined;
      retimed.push({ ...job, start: follows ? previous.end : 0, end: fromUnits(load, this.places) });
    }
    return retimed;
  }
}
