import type { Algorithm } from "../../algorithms/algorithm.js";
import { cellBytes } from "../../algorithms/lawler-moore/gain-table.js";
import { lawlerMoore } from "../../algorithms/lawler-moore/index.js";
import type { Instance } from "../../instance.js";

/** A named algorithm, and about how many steps it would take. */
export interface Estimate {
  readonly algorithm: Algorithm;
  readonly steps: number;
}

function tableCells({ durations, dues }: Instance): number {
  let cells = 0;
  for (let job = 0, top = 0; job < durations.length; job++) {
    top = Math.min(dues[job], top + durations[job]);
    cells += top - durations[job] + 1;
  }
  return cells;
}

/** The algorithms whose cost follows from the size of the numbers alone, the cheapest first. O(n) time. */
export function estimateTables(instance: Instance): Estimate[] {
  const cells = tableCells(instance);
  if (instance.objective !== "time") return [{ algorithm: lawlerMoore, steps: (cells * cellBytes(instance)) / 24 }];
  return [{ algorithm: lawlerMoore, steps: cells / 128 }];
}
