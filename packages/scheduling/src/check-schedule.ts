// This file shares the checks of the input with `solve`, but no code with the solvers: their faults cannot hide here.
import { InputError, nameJob } from "./errors.js";
import { readColumns } from "./input/columns.js";
import { readOptions } from "./input/options.js";
import type { Job, ProblemOptions } from "./types.js";

/** Any plan: a `Result`, or one that was edited or made elsewhere. */
export interface PlanToCheck {
  readonly onTime: readonly {
    readonly index: number;
    readonly machine: number;
    readonly start: number;
    readonly end: number;
  }[];
  /** If this is left out, every job that is not in `onTime` is tardy. */
  readonly tardy?: readonly { readonly index: number }[] | undefined;
  /** If this is given, it is checked. */
  readonly cost?: number | undefined;
  /** Used where the options do not say. */
  readonly objective?: ProblemOptions["objective"];
  /** Used where the options do not say. */
  readonly machines?: ProblemOptions["machines"];
}

export interface Fault {
  readonly kind:
    | "unknown-job"
    | "repeated"
    | "missing"
    | "machine"
    | "start"
    | "duration"
    | "late"
    | "overlap"
    | "required"
    | "cost";
  /** The places in the input of the jobs at fault: two for an overlap, none for an unknown job or a wrong cost. */
  readonly indices: readonly number[];
  readonly message: string;
}

export interface Verdict {
  /** Whether there is no fault. */
  readonly valid: boolean;
  /** The cost of the jobs that the plan does not have in `onTime`. */
  readonly cost: number;
  readonly faults: Fault[];
}

type Entry = PlanToCheck["onTime"][number];
type Report = (kind: Fault["kind"], indices: number[], complaint: string) => void;

/** The number nearest to the sum of the decimals that print `values`. */
function decimalSum(values: readonly number[]): number {
  const plain = values.reduce((total, value) => total + value, 0);
  if (Number.isSafeInteger(plain) && values.every(Number.isInteger)) return plain;
  let total = 0n;
  let exponent = 0;
  for (const value of values) {
    const [mantissa, power] = value.toExponential().split("e");
    const own = Number(power) - (mantissa.split(".")[1]?.length ?? 0);
    if (own < exponent) [total, exponent] = [total * 10n ** BigInt(exponent - own), own];
    total += BigInt(mantissa.replace(".", "")) * 10n ** BigInt(own - exponent);
  }
  return Number(`${total}e${exponent}`);
}

/** Times such as 2/3 have no exact decimal, so one with all 16 or 17 digits in use may be off in its last place. */
function lastsFor({ start, end }: Entry, duration: number): boolean {
  const expected = decimalSum([start, duration]);
  if (end === expected) return true;
  const isInexact = (value: number): boolean => !Number.isInteger(value) && Number(value.toPrecision(15)) !== value;
  return [start, end, duration].some(isInexact) && Math.abs(end - expected) <= 2 * Number.EPSILON * expected;
}

function checkEntry(entry: Entry, { duration, due }: Job, machines: number, report: Report): boolean {
  const { index, machine, start, end } = entry;
  if (!Number.isInteger(machine) || machine < 0 || machine >= machines) {
    report("machine", [index], `is on machine ${machine}, but the machines are 0 to ${machines - 1}`);
    return false;
  }
  if (!Number.isFinite(start) || start < 0) {
    report("start", [index], `starts at ${start}, but work starts at 0`);
    return false;
  }
  if (!Number.isFinite(end) || !lastsFor(entry, duration)) {
    report("duration", [index], `runs from ${start} to ${end}, but takes ${duration}`);
  }
  if (end > due) report("late", [index], `ends at ${end}, but is due at ${due}`);
  return true;
}

function checkOverlaps(entries: Entry[], report: Report): void {
  entries.sort((a, b) => a.machine - b.machine || a.start - b.start || a.end - b.end);
  let latest: Entry | undefined;
  for (const entry of entries) {
    if (latest?.machine === entry.machine && entry.start < latest.end) {
      report("overlap", [latest.index, entry.index], `overlap on machine ${entry.machine} at ${entry.start}`);
    }
    if (latest?.machine !== entry.machine || entry.end > latest.end) latest = entry;
  }
}

/**
 * Checks that a plan is a real schedule of `jobs`, and works out its cost. It does not judge whether the plan is the
 * best. A plan may leave a machine idle, and list its jobs in any order.
 *
 * O(n log n) time.
 * @throws {@link InputError} for a bad job or option, or a `plan` without an `onTime` list.
 * @example
 * const { valid, faults } = checkSchedule(jobs, solve(jobs));
 */
export function checkSchedule(jobs: readonly Job[], plan: PlanToCheck, options: ProblemOptions = {}): Verdict {
  if (!Array.isArray(plan?.onTime) || !Array.isArray(plan.tardy ?? [])) {
    throw new InputError("The plan must have a list onTime, and may have a list tardy.", "plan");
  }
  const { objective: chosen, machines } = readOptions({
    objective: options.objective ?? plan.objective,
    machines: options.machines ?? plan.machines,
  });
  const { objective } = readColumns(jobs, chosen);

  const faults: Fault[] = [];
  const report: Report = (kind, indices, complaint) => {
    const subject = indices.map((index) => nameJob({ index, id: jobs[index].id })).join(" and ") || "the plan";
    faults.push({ kind, indices, message: `${subject[0].toUpperCase()}${subject.slice(1)} ${complaint}.` });
  };
  const listed = new Uint8Array(jobs.length);
  const isFirstListing = (entry: { readonly index: number }): boolean => {
    const index = entry?.index;
    if (!Number.isInteger(index) || index < 0 || index >= jobs.length) {
      report("unknown-job", [], `has a job at index ${index}, but there are ${jobs.length} jobs`);
      return false;
    }
    if (listed[index]) {
      report("repeated", [index], "is in the plan more than once");
      return false;
    }
    listed[index] = 1;
    return true;
  };

  const placed = plan.onTime.filter(
    (entry) => isFirstListing(entry) && checkEntry(entry, jobs[entry.index], machines, report),
  );
  checkOverlaps(placed, report);
  const onTime = listed.slice();
  plan.tardy?.forEach(isFirstListing);

  const penalties: number[] = [];
  for (const [index, job] of jobs.entries()) {
    if (onTime[index]) continue;
    if (plan.tardy && !listed[index]) report("missing", [index], "is not in the plan");
    if (job.required) report("required", [index], "is required, but is not on time");
    penalties.push({ time: job.duration, count: 1, weight: job.weight ?? 0 }[objective]);
  }
  const cost = decimalSum(penalties);
  if (plan.cost !== undefined && plan.cost !== cost)
    report("cost", [], `says that it costs ${plan.cost}, but costs ${cost}`);
  return { valid: faults.length === 0, cost, faults };
}
