import { type Job, LimitError, type SolveOptions, solve } from "@tardy/scheduling";
import { bestOf } from "../../measure.js";

/** Runs shorter than this are repeated, to get past the compiler's warm-up and the clock's noise. */
const REPEAT_BELOW_MS = 150;
const REPEATS = 3;

export interface Proof {
  readonly ms: number;
  readonly cost: number;
}

/** A proven optimum, or the limit that came first. */
export type Attempt = Proof | LimitError["limit"];

export const isProof = (attempt: Attempt): attempt is Proof => typeof attempt === "object";

/** Times a whole call of `solve`. */
export function attempt(jobs: readonly Job[], options: SolveOptions): Attempt {
  try {
    const first = bestOf(1, () => solve(jobs, options));
    if (first.value.status !== "optimal") return "time";
    const again =
      first.ms < REPEAT_BELOW_MS ? bestOf(REPEATS, () => solve(jobs, { ...options, timeLimitMs: undefined })) : first;
    return { ms: Math.min(first.ms, again.ms), cost: first.value.cost };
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
