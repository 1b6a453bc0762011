import { type Job, LimitError, type SolveOptions, solve } from "@tardy/scheduling";

/** A run is repeated until this much time has gone, to get past the compiler's warm-up and the clock's noise. */
const REPEAT_FOR_MS = 250;
const MOST_RUNS = 20;

export interface Proof {
  readonly ms: number;
  readonly cost: number;
}

/** A proven optimum, or the limit that came first. */
export type Attempt = Proof | LimitError["limit"];

export const isProof = (attempt: Attempt): attempt is Proof => typeof attempt === "object";

/**
 * The least time of a whole call of `solve`. No collection is forced between runs, as `bestOf` does: that costs more
 * than most of these runs, and slows the one that follows.
 */
export function attempt(jobs: readonly Job[], options: SolveOptions): Attempt {
  let proof: Proof | undefined;
  const end = performance.now() + REPEAT_FOR_MS;
  try {
    for (let run = 0; run < MOST_RUNS && performance.now() < end; run++) {
      const start = performance.now();
      const { status, cost } = solve(jobs, options);
      if (status !== "optimal") break;
      proof = { ms: Math.min(performance.now() - start, proof?.ms ?? Infinity), cost };
    }
    return proof ?? "time";
  } catch (error) {
    if (error instanceof LimitError) return proof ?? error.limit;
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
