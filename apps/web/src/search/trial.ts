import { generateJobs, LimitError, type Result, solve } from "@tardy/scheduling";

/** A browser's clock may tick only once a millisecond, so quick runs are timed in batches of this length. */
const BATCH_MS = 5;
/** Batches are repeated for this long, and the quickest counts: the others were warming up, or were disturbed. */
const TIMED_MS = 60;
/** A run this long is timed once. */
const LONG_RUN_MS = 200;
const MEMORY_LIMIT_MB = 512;

/** One algorithm on one made-up list. */
export interface Trial {
  readonly algorithm: string;
  readonly family: string;
  readonly jobs: number;
  readonly longest: number;
  readonly timeLimitMs: number;
}

export type TrialResult =
  | { readonly outcome: "solved"; readonly timeMs: number; readonly cost: number }
  | { readonly outcome: "limit"; readonly limit: LimitError["limit"] };

function quickest(run: () => void): number {
  let least = Infinity;
  for (const endAt = performance.now() + TIMED_MS; least === Infinity || performance.now() < endAt; ) {
    const startedAt = performance.now();
    let runs = 0;
    for (; runs === 0 || performance.now() - startedAt < BATCH_MS; runs++) run();
    least = Math.min(least, (performance.now() - startedAt) / runs);
  }
  return least;
}

/** The time to a proven optimum. Making up the list is not timed. */
export function runTrial({ algorithm, family, jobs, longest, timeLimitMs }: Trial): TrialResult {
  const list = generateJobs(family, { jobs, longest });
  const run = (): Result => solve(list, { algorithm, timeLimitMs, memoryLimitMb: MEMORY_LIMIT_MB });
  try {
    const { status, cost, stats } = run();
    if (status !== "optimal") return { outcome: "limit", limit: stats.timeMs >= timeLimitMs ? "time" : "memory" };
    return { outcome: "solved", timeMs: stats.timeMs >= LONG_RUN_MS ? stats.timeMs : quickest(run), cost };
  } catch (error) {
    if (error instanceof LimitError) return { outcome: "limit", limit: error.limit };
    throw error;
  }
}
