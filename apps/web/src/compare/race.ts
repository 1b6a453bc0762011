import type { FinalReport } from "../search/messages.js";
import type { Trial } from "../search/trial.js";

const FEWEST_JOBS = 16;
const MOST_JOBS = 2 ** 17;

export interface Race extends Omit<Trial, "algorithm" | "jobs"> {
  readonly algorithms: readonly string[];
}

export interface Lap {
  readonly algorithm: string;
  readonly jobs: number;
  readonly timeMs: number;
  readonly cost: number;
}

export interface Standings {
  readonly laps: readonly Lap[];
  /** Why each algorithm that has left the race did so. */
  readonly out: Readonly<Record<string, string>>;
  /** Nothing once the race is over. */
  readonly running: Trial | undefined;
}

/** Runs each algorithm in turn on a list, and then on one twice as long. An algorithm leaves at its first limit. */
export async function runRace(
  { algorithms, ...conditions }: Race,
  attempt: (trial: Trial) => Promise<FinalReport>,
  onStandings: (standings: Standings) => void,
): Promise<void> {
  let laps: Lap[] = [];
  let out: Standings["out"] = {};
  for (let jobs = FEWEST_JOBS; jobs <= MOST_JOBS; jobs *= 2) {
    for (const algorithm of algorithms.filter((name) => !(name in out))) {
      const running = { ...conditions, algorithm, jobs };
      onStandings({ laps, out, running });
      const report = await attempt(running);
      if (report.type === "failure") out = { ...out, [algorithm]: report.message };
      if (report.type !== "trial") continue;
      const { result } = report;
      if (result.outcome === "limit") out = { ...out, [algorithm]: `Reached the ${result.limit} limit` };
      else laps = [...laps, { algorithm, jobs, timeMs: result.timeMs, cost: result.cost }];
    }
  }
  onStandings({ laps, out, running: undefined });
}

/** Whether all algorithms that solved the same list found the same cost. */
export const costsAgree = (laps: readonly Lap[]): boolean =>
  laps.every(({ jobs, cost }) => cost === laps.find((other) => other.jobs === jobs)?.cost);
