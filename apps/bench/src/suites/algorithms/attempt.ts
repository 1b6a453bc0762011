import { type Job, LimitError, type SolveOptions, solve } from "@tardy/scheduling";
import { quickest } from "../../measure.js";

export interface Proof {
  readonly ms: number;
  readonly cost: number;
}

/** A proven optimum, or the limit that came first. */
export type Attempt = Proof | LimitError["limit"];

export const isProof = (attempt: Attempt): attempt is Proof => typeof attempt === "object";

/** The least time of a whole call of `solve`. */
export function attempt(jobs: readonly Job[], options: SolveOptions): Attempt {
  try {
    const { value, ms } = quickest(() => solve(jobs, options));
    return value.status === "optimal" ? { ms, cost: value.cost } : "time";
  } catch (error) {
    if (error instanceof LimitError) return error.limit;
    throw error;
  }
}

/** Holds every algorithm's optimum for a list against the first one that was found. */
export class Optima {
  private readonly known = new Map<string, { algorithm: string; cost: number }>();

  check(list: string, algorithm: string, { cost }: Proof): void {
    const first = this.known.get(list) ?? { algorithm, cost };
    this.known.set(list, first);
    if (first.cost !== cost)
      throw new Error(`${list}: ${algorithm} gives ${cost}, and ${first.algorithm} ${first.cost}.`);
  }
}
