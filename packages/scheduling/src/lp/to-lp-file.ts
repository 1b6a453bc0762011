// Klein, Polak and Rohwedder, programme (1.1) and its form for several machines. Their triangle of n²/2 coefficients
// is written with running totals: each row is the one before it plus the jobs of one more due date.
import { InputError } from "../errors.js";
import { type Columns, readColumns } from "../input/columns.js";
import { readOptions } from "../input/options.js";
import { toWholeNumbers } from "../input/whole-numbers.js";
import { sum } from "../instance.js";
import type { Job, ProblemOptions } from "../types.js";
import { type Programme, row, term, writeProgramme } from "./format.js";

/** Jobs times machines. Each takes up to 400 characters, and a JavaScript string ends at 2^29. */
const MOST_ASSIGNMENTS = 1_000_000;
const LONGEST_ID = 80;

/** Not every reader takes a file without a variable and a row. */
const NO_JOBS: Programme = {
  comments: ["There are no jobs."],
  objective: row("cost", ["none"]),
  constraints: [row("no_jobs", ["none"], "= 0")],
  bounds: [],
};

const tardy = (index: number): string => `tardy_${index}`;
const onTime = (index: number, machine: number): string => `on_${index}_${machine}`;

/** An id as one short line of ASCII, whatever it holds. */
function showId(id: string | number): string {
  const escaped = (unit: string): string => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`;
  const text = JSON.stringify(String(id)).replace(/[^ -~]/g, escaped);
  return text.length > LONGEST_ID ? `${text.slice(0, LONGEST_ID)}...` : text;
}

function legend(jobs: readonly Job[], { objective }: Columns, timePlaces: number): string[] {
  return [
    `The least tardy ${objective}. Jobs are numbered by their place in the input; jobs and machines count from 0.`,
    "tardy_J: job J is tardy. on_J_M: it is on time on machine M, which runs its jobs in due-date order.",
    "load_K_M: the work on machine M that is due by the K-th due date, counted from 0.",
    ...(timePlaces > 0 ? [`Loads are in steps of 1e-${timePlaces}, so that they are whole numbers.`] : []),
    ...jobs.flatMap(({ id }, index) => (id === undefined ? [] : [`Job ${index} is ${showId(id)}`])),
  ];
}

/** Each job is tardy or on one machine. One that cannot fit even alone has no machine to choose. */
function choices({ durations, dues, required }: Columns, machines: number): { rows: string[]; binaries: string[] } {
  const rows: string[] = [];
  const binaries: string[] = [];
  for (let index = 0; index < durations.length; index++) {
    const length = durations[index] <= dues[index] ? machines : 0;
    const variables = [tardy(index), ...Array.from({ length }, (_, machine) => onTime(index, machine))];
    const terms = variables.map((variable) => term(1, variable));
    binaries.push(...variables);
    rows.push(row(`job_${index}`, terms, "= 1"));
    if (required?.[index]) rows.push(row(`required_${index}`, [tardy(index)], "= 0"));
  }
  return { rows, binaries };
}

/** On each machine, the work that is due by a date fits before it. */
function loads({ durations, dues }: Columns, machines: number): { rows: string[]; bounds: string[] } {
  const total = sum(durations);
  const groups = new Map<number, number[]>();
  for (let index = 0; index < durations.length; index++) {
    if (durations[index] === 0 || durations[index] > dues[index]) continue;
    const due = Math.min(dues[index], total);
    if (!groups.get(due)?.push(index)) groups.set(due, [index]);
  }
  const rows: string[] = [];
  const bounds: string[] = [];
  for (const [rank, [due, indices]] of [...groups].sort(([a], [b]) => a - b).entries()) {
    for (let machine = 0; machine < machines; machine++) {
      const load = `load_${rank}_${machine}`;
      const terms = indices.map((index) => term(durations[index], onTime(index, machine)));
      if (rank > 0) terms.push(term(1, `load_${rank - 1}_${machine}`));
      rows.push(row(`due_${rank}_${machine}`, terms.concat(term(-1, load)), "= 0"));
      bounds.push(` ${load} <= ${due}`);
    }
  }
  return { rows, bounds };
}

/**
 * The problem as an integer programme, in the LP format of CPLEX, which HiGHS and most other solvers read. Its
 * optimum is the `cost` that `solve` finds, and it is infeasible exactly when the required jobs conflict.
 *
 * The binary `tardy_J` is 1 if the job at index J is tardy, and `on_J_M` if it is on time on machine M. Costs are
 * written as given. Times are scaled to whole numbers, so that 0.1 and 0.2 fit in 0.3. A solver has tolerances of
 * its own: set its relative gap to 0, and check its plan where durations have more than five digits.
 *
 * O(n · m) characters.
 *
 * @throws {@link InputError} for a bad job or option, for totals past 2^53, and if jobs times machines is more than
 * 1,000,000. Machines beyond the number of jobs are left out.
 * @example
 * const text = toLpFile([{ duration: 4, due: 6 }, { duration: 3, due: 5 }], { machines: 1 });
 * // highs.solve(text, { mip_rel_gap: 0 }).ObjectiveValue is 3
 */
export function toLpFile(jobs: readonly Job[], options: ProblemOptions = {}): string {
  const settings = readOptions(options);
  const given = readColumns(jobs, settings.objective);
  if (jobs.length === 0) return writeProgramme(NO_JOBS);
  const machines = Math.min(settings.machines, jobs.length);
  if (jobs.length * machines > MOST_ASSIGNMENTS) {
    const [most, found] = [MOST_ASSIGNMENTS, jobs.length * machines].map((count) => count.toLocaleString("en-US"));
    throw new InputError(`For an LP file, jobs times machines must be at most ${most}, not ${found}.`, "jobs");
  }
  const whole = toWholeNumbers(jobs, given);
  const choice = choices(whole, machines);
  const load = loads(whole, machines);
  const costs = Array.from(given.penalties, (penalty, index) => term(penalty, tardy(index)));
  return writeProgramme({
    comments: legend(jobs, given, whole.timePlaces),
    objective: row("cost", costs),
    constraints: choice.rows.concat(load.rows),
    bounds: load.bounds,
    binaries: choice.binaries,
  });
}
