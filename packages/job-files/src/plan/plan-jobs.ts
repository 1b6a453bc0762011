import { InputError, LimitError, type Result, type SolveOptions, solve } from "@tardy/scheduling";
import { FileError, refusal } from "../errors.js";
import { placeOfCell } from "../jobs/cells.js";
import type { JobList } from "../jobs/job-list.js";
import { limits } from "../limits.js";
import { nameTable, textOf } from "../table/table.js";
import { formatNumber, quote } from "../text.js";
import { tidy } from "../values/units.js";

const ADVICE: Record<LimitError["limit"], string> = {
  time: " Raise --time-limit.",
  memory: " Raise --memory-limit, or round the numbers with --resolution.",
  resolution: " Give a finer --resolution.",
  stopped: "",
};

/** The solver's complaint, with the cell that it is about and with flags for options. */
function inUsersTerms({ table, layout, rows }: JobList, { message, field, job }: InputError): FileError {
  const complaint = message.replace(/set a "resolution"/, "give a --resolution");
  const column = field === "duration" || field === "due" || field === "weight" ? layout.columns[field] : undefined;
  if (!job || column === undefined) return refusal(complaint, field);
  const row = rows[job.index];
  const place = placeOfCell(table, layout.headings, row, column);
  return new FileError([
    { message: `${place}: ${quote(textOf(table.rows[row][column]))} cannot be used. ${complaint}`, row, column },
  ]);
}

/**
 * Runs `work`, which calls the scheduler on the jobs of `list`, and puts its errors in the user's terms.
 *
 * @throws FileError for a problem that the list cannot pose.
 */
export function onBehalfOf<Value>(list: JobList, { machines = 1, objective }: SolveOptions, work: () => Value): Value {
  if (machines > limits.machines)
    throw refusal(`--machines is limited to ${formatNumber(limits.machines)}.`, "machines");
  if (objective === "weight" && list.layout.columns.weight === undefined && list.jobs.length > 0) {
    const advice = "Name one with --columns weight=NAME, or choose another --objective.";
    throw refusal(`${nameTable(list.table)} has no column of weights. ${advice}`, "columns");
  }
  try {
    return work();
  } catch (error) {
    if (error instanceof LimitError) throw new LimitError(error.message + ADVICE[error.limit], error.limit);
    throw error instanceof InputError ? inUsersTerms(list, error) : error;
  }
}

/**
 * `solve` for a list from a file. The result is in the numbers of `list.jobs`; `summarizePlan`, `planRows` and
 * `writePlan` put it in the user's. A `resolution` is in the unit of the file's bare durations, or else in `list.unit`.
 *
 * @throws {@link FileError} for a bad option, and for numbers past exact arithmetic.
 * @throws `InfeasibleError` and `LimitError` of `@tardy/scheduling`, as `solve` does.
 * @example
 * const plan = planJobs(list, { machines: 2, timeLimitMs: 10_000 });
 */
export function planJobs(list: JobList, options: SolveOptions = {}): Result {
  let resolution = options.resolution;
  if (typeof resolution === "number" && resolution > 0) {
    if (list.durationScale !== 1) resolution = tidy(resolution * list.durationScale);
    if (list.dates) resolution = Math.ceil(resolution);
  }
  return onBehalfOf(list, options, () => solve(list.jobs, { ...options, resolution }));
}
