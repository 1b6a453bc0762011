import { plainMaxPlus } from "./plain.js";
import type { Problem } from "./problem.js";

export function concaveMaxPlus(problem: Problem, _step: number): void {
  plainMaxPlus(problem);
}
