import type { Result } from "@tardy/scheduling";

/** A time counts only for the right answer. `cost` is a peer's optimum, where there is one. */
export function requireOptimal(result: Result, cost: number = result.cost): void {
  if (result.status === "optimal" && result.cost === cost) return;
  throw new Error(`${result.algorithm} gave a cost of ${result.cost} (${result.status}), but the optimum is ${cost}.`);
}
