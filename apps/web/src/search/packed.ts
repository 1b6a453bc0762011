import type { Job, Result } from "@tardy/scheduling";

const FIELDS = 4;

/** A plan as it passes between threads. Two typed arrays are copied at once; an object for each job is not. */
export interface PackedPlan extends Omit<Result, "onTime" | "tardy"> {
  /** The index, machine, start and end of each job in turn. */
  readonly onTime: Float64Array;
  readonly tardy: Int32Array;
}

export function pack(plan: Result): PackedPlan {
  const onTime = new Float64Array(FIELDS * plan.onTime.length);
  plan.onTime.forEach(({ index, machine, start, end }, place) => {
    onTime.set([index, machine, start, end], FIELDS * place);
  });
  return { ...plan, onTime, tardy: Int32Array.from(plan.tardy, ({ index }) => index) };
}

export function unpack(packed: PackedPlan, jobs: readonly Job[]): Result {
  const numbers = packed.onTime;
  const onTime = Array.from({ length: numbers.length / FIELDS }, (_, place) => {
    const at = FIELDS * place;
    const index = numbers[at];
    return { index, id: jobs[index].id, machine: numbers[at + 1], start: numbers[at + 2], end: numbers[at + 3] };
  });
  return { ...packed, onTime, tardy: Array.from(packed.tardy, (index) => ({ index, id: jobs[index].id })) };
}
