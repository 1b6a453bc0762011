// With durations rounded up, every plan is a plan of the original list. With them rounded down, every bound and every
// conflict is true of it. So the first search gives the plan, and the second the proof.
import { InfeasibleError, LimitError } from "../errors.js";
import { type Direction, Grid } from "../input/grid.js";
import type { FinalStanding, Standing } from "../output/report.js";
import { type Request, searchExactly } from "./exact.js";

/** Checking and retiming a plan takes up to this many times as long as reading and rounding the jobs. */
const WAY_BACK_FACTOR = 2;

/** What is known of the original list once a search of the rounded one has come to `found`. */
function combine(known: Standing, found: Standing, direction: Direction, grid: Grid): Standing {
  const lowerBound = direction === "down" ? grid.originalCost(found.lowerBound) : known.lowerBound;
  const onTime = found.schedule?.();
  const cost = onTime ? grid.costOf(onTime, found.cost) : Infinity;
  const surelyFits = direction === "up" || grid.isExact;
  if (!onTime || cost > known.cost || !(surelyFits || grid.fits(onTime))) return { ...known, lowerBound };
  return { ...found, cost, lowerBound, schedule: () => grid.retime(onTime) };
}

/**
 * Searches in whole steps of `resolution`, and answers in the original numbers.
 *
 * @throws LimitError if the required jobs fit when rounded down but no plan for them is found when rounded up.
 */
export function searchRounded(request: Request, resolution: number): FinalStanding {
  const { budget, algorithm, onReport } = request;
  const grid = new Grid(request.columns, resolution);
  // The way back to exact decimals cannot be cut short, and on a long list it takes seconds, so time is kept for it.
  const keptMs = algorithm ? 0 : Math.floor((WAY_BACK_FACTOR * budget.elapsedMs) / 1000) * 1000;
  const timeLimitMs = Math.max(0, budget.timeLimitMs - keptMs);
  let known: Standing = { schedule: undefined, cost: Infinity, lowerBound: 0, algorithm: "", counts: {} };
  let limit: LimitError | undefined;

  function searchRoundedTo(direction: Direction, untilMs: number): void {
    const report = onReport && ((found: Standing): void => onReport(combine(known, found, direction, grid)));
    budget.timeLimitMs = untilMs;
    try {
      const found = searchExactly({ ...request, columns: grid.rounded(direction), onReport: report });
      known = combine(known, found, direction, grid);
    } catch (error) {
      if (error instanceof LimitError && !algorithm) limit = error;
      else if (!(error instanceof InfeasibleError && direction === "up")) throw error;
    }
  }

  // A named algorithm has nothing to show for half of its time, so only `auto` keeps time for the second search.
  if (!grid.isExact) searchRoundedTo("up", algorithm ? timeLimitMs : timeLimitMs / 2);
  if (known.cost > 0) searchRoundedTo("down", timeLimitMs);

  const { schedule, ...standing } = known;
  if (schedule) return { ...standing, schedule };
  const cause = `At a resolution of ${resolution} it cannot be told whether the required jobs fit. Use a finer one.`;
  throw limit ?? new LimitError(cause, "resolution");
}
