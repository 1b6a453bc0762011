import { generateJobs, LimitError, type Result, solve } from "@tardy/scheduling";

/** A browser's clock may tick only once a millisecond, so a quick run is repeated for this long. */
const LEAST_TIMED_MS = 20;
/** A run this long is timed once: warming up is a small part of it. */
const LONG_RUN_MS = 100;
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

/** The time to a proven optimum. Making up the list is not timed. */
export function runTrial({ algorithm, family, jobs, longest, timeLimitMs }: Trial): TrialResult {
  const list = generateJobs(family, { jobs, longest });
  const run = (): Result => solve(list, { algorithm, timeLimitMs, memoryLimitMb: MEMORY_LIMIT_MB });
  try {
    const { status, cost, stats } = run();
    if (status !== "optimal") return { outcome: "limit", limit: stats.timeMs >= timeLimitMs ? "time" : "memory" };
    if (stats.timeMs >= LONG_RUN_MS) return { outcome: "solved", timeMs: stats.timeMs, cost };
    const startedAt = performance.now();
    let runs = 0;
    for (; runs === 0 || performance.now() - startedAt < LEAST_TIMED_MS; runs++) run();
    return { outcome: "solved", timeMs: (performance.now() - startedAt) / runs, cost };
  } catch (error) {
    if (error instanceof LimitError) return { outcome: "limit", limit: error.limit };
    throw error;
  }
}
