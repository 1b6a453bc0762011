// Each algorithm's time as the list grows, for every objective that it covers.
import { algorithms, generateJobs, type Job, type Objective } from "@tardy/scheduling";
import { growthExponent } from "../../measure.js";
import { formatCount, formatMs, printTable } from "../../report.js";
import { attempt, isProof, Optima } from "./attempt.js";
import type { Panel, Point, Series } from "./plot.js";

const SIZES = Array.from({ length: 13 }, (_, doublings) => 125 * 2 ** doublings);
const LONGEST = 20;
/** Once a line has enough points for a slope, it ends with its first run that takes this long. */
const LAST_RUN_MS = 400;
const FEWEST_POINTS = 3;
const TIME_LIMIT_MS = 10_000;
/** The exponent is fitted to a line's last points, where fixed costs matter least. */
const FITTED_POINTS = 4;

interface Workload {
  readonly objective: Objective;
  readonly title: string;
  jobs(size: number): Job[];
}

const uniform = (size: number): Job[] => generateJobs("uniform", { jobs: size, longest: LONGEST });

const WORKLOADS: readonly Workload[] = [
  { objective: "time", title: `Tardy time: durations up to ${LONGEST}, a due date for each job`, jobs: uniform },
  {
    objective: "weight",
    title: `Tardy weight: durations and weights up to ${LONGEST}, 4 due dates`,
    jobs: (size) => generateJobs("uncorrelated", { jobs: size, longest: LONGEST, dueDates: 4 }),
  },
  { objective: "count", title: `Tardy count: durations up to ${LONGEST}, a due date for each job`, jobs: uniform },
];

function measureSeries({ objective, jobs }: Workload, algorithm: string, equal: boolean, optima: Optima): Series {
  const points: Point[] = [];
  for (const size of SIZES) {
    const list = equal ? jobs(size).map((job) => ({ ...job, duration: LONGEST / 2 })) : jobs(size);
    const outcome = attempt(list, { objective, algorithm, timeLimitMs: TIME_LIMIT_MS });
    if (!isProof(outcome)) break;
    optima.check(`${objective}, ${size} jobs${equal ? " of equal duration" : ""}`, algorithm, outcome);
    points.push({ size, ms: outcome.ms });
    if (outcome.ms > LAST_RUN_MS && points.length >= FEWEST_POINTS) break;
  }
  return {
    name: equal ? `${algorithm} (all ${LONGEST / 2} long)` : algorithm,
    points,
    exponent: points.length > 1 ? growthExponent(points.slice(-FITTED_POINTS)) : undefined,
  };
}

function printPanel({ title, series }: Panel): void {
  const rows = series.map(({ name, points, exponent }) => {
    const last = points.at(-1);
    return [name, exponent?.toFixed(2) ?? "-", last ? formatCount(last.size) : "none", last ? formatMs(last.ms) : "-"];
  });
  printTable(title, ["algorithm", "exponent", "most jobs run", "time there"], rows);
}

export function measureGrowth(): Panel[] {
  const optima = new Optima();
  return WORKLOADS.map((workload) => {
    const covering = algorithms.filter(({ objectives }) => objectives.includes(workload.objective));
    const series = [{ name: "auto", equalDurations: false }, ...covering].map(({ name, equalDurations }) =>
      measureSeries(workload, name, equalDurations, optima),
    );
    const panel = { title: workload.title, series };
    printPanel(panel);
    return panel;
  });
}
