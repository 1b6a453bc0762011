import { type Step, SumCapSet } from "@tardy/sum-cap";
import { countOf, range } from "../format.js";

export interface SmallJob {
  readonly name: string;
  readonly duration: number;
  readonly due: number;
}

/** One picture of the algorithm at work. */
export interface Frame {
  readonly kind: "start" | "shift" | "jump" | "insert" | "keep" | "cap" | "end";
  /** The job that is being taken in. */
  readonly job?: SmallJob;
  readonly caption: string;
  /** The set before this job, and what the job has added and then removed so far. */
  readonly set: readonly number[];
  readonly inserted: readonly number[];
  readonly removed: readonly number[];
  /** The steps that `sum` has taken for this job so far. */
  readonly steps: readonly Step[];
  /** Over all jobs so far. */
  readonly insertions: number;
  readonly jumps: number;
}

export interface Trace {
  /** In due-date order. */
  readonly jobs: readonly SmallJob[];
  /** P, and the greatest total that the set ever holds. */
  readonly total: number;
  readonly greatest: number;
  readonly frames: readonly Frame[];
}

const cellsOf = ({ from, to }: Step): string => (to - from === 1 ? `cell ${from}` : `cells ${from} to ${to - 1}`);

function afterStep(frame: Frame, step: Step, added: readonly number[]): Frame {
  const steps = [...frame.steps, step];
  if (step.kind === "jump") {
    const caption = `One LCE query finds that the two rows agree on ${cellsOf(step)}. Nothing changes there, so it jumps past.`;
    return { ...frame, kind: "jump", caption, steps, jumps: frame.jumps + 1 };
  }
  const found = added.filter((total) => step.from <= total && total < step.to);
  const differ = `The rows differ at ${cellsOf(step)}`;
  if (found.length === 0)
    return { ...frame, kind: "keep", caption: `${differ}, but the set has that total already.`, steps };
  return {
    ...frame,
    kind: "insert",
    caption: `${differ}, which only the copy has. That is a new total: insert it.`,
    steps,
    inserted: [...frame.inserted, ...found],
    insertions: frame.insertions + found.length,
  };
}

/** Runs Fischer-Wennmann on a real `SumCapSet`, one mismatch at a time, and records each step that the set reports. */
export function traceJobs(list: readonly SmallJob[]): Trace {
  const jobs = list.toSorted((a, b) => a.due - b.due);
  const total = jobs.reduce((sum, { duration }) => sum + duration, 0);
  let steps: Step[] = [];
  const totals = new SumCapSet({ limit: total, stretches: false, onStep: (step) => steps.push(step) });
  const fresh = (): Pick<Frame, "set" | "inserted" | "removed" | "steps"> => ({
    set: [...totals],
    inserted: [],
    removed: [],
    steps: [],
  });
  const opening =
    "Each cell is a total of work. It is filled if some choice of on-time jobs adds up to it. At first, only 0 is.";
  const frames: Frame[] = [{ ...fresh(), kind: "start", caption: opening, insertions: 0, jumps: 0 }];
  const last = (): Frame => frames[frames.length - 1];
  let greatest = 0;

  for (const job of jobs) {
    const { name, duration, due } = job;
    const caption = `Job ${name} takes ${duration}. Adding it to every total is the same row, shifted right by ${duration}.`;
    frames.push({ ...last(), ...fresh(), kind: "shift", job, caption });
    const added: number[] = [];
    steps = [];
    totals.sum(duration, {
      onInsert: ({ from, to, period, times }) => {
        for (const time of range(0, times)) added.push(...range(from + time * period, to + time * period));
      },
    });
    for (const step of steps.filter(({ kind }) => kind !== "cut")) frames.push(afterStep(last(), step, added));
    greatest = Math.max(greatest, totals.max());
    const uncut = [...totals];
    totals.cap(due);
    const removed = uncut.filter((own) => !totals.has(own));
    const outcome =
      removed.length === 0 ? "No total is past it." : `One cut removes ${countOf(removed.length, "total")}.`;
    frames.push({
      ...last(),
      kind: "cap",
      removed,
      caption: `Job ${name} is due at ${due}, so the set is capped there. ${outcome}`,
    });
  }

  const best = totals.max();
  const caption = `The greatest total is ${best}: that much work can be on time. The least tardy time is ${total} − ${best} = ${total - best}.`;
  frames.push({ ...last(), ...fresh(), kind: "end", job: undefined, caption });
  return { jobs, total, greatest, frames };
}
