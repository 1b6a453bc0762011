import type { RangeIntervals } from "../types.js";
import type { Problem } from "./problem.js";

export function predictedMaxPlus({ a, b, result, meter }: Problem, { first, last }: RangeIntervals): void {
  a.values.forEach((value, i) => {
    const end = Math.min(last[i] + 1, result.length - i);
    for (let j = first[i]; j < end; j++) result[i + j] = Math.max(result[i + j], value + b.values[j]);
    meter.spend(Math.max(1, end - first[i]));
  });
}
