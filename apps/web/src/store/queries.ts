import { planRows, writePlan } from "@tardy/job-files";
import { type Answer, STATUS } from "./answer.js";
import { type Jobs, nameOfJob } from "./draft.js";
import type { JobRow, Queries } from "./messages.js";
import type { Store } from "./store.js";

function jobRow(jobs: Jobs, answer: Answer | undefined, index: number): JobRow {
  const { draft, layout, rows, list, error } = jobs;
  const row = rows[index];
  const textIn = (column: number): string => String(draft.table.rows[row][column] ?? "");
  const status = answer?.statusOfRow[row];
  return {
    row,
    cells: Object.fromEntries(Object.values(layout.columns).map((column) => [column, textIn(column)])),
    badColumns: error?.problems.flatMap((problem) => (problem.row === row ? (problem.column ?? []) : [])) ?? [],
    name: nameOfJob(jobs, index),
    required: list ? list.jobs[index].required === true : draft.required.has(row),
    tardy: status ? status === STATUS.tardy : undefined,
  };
}

/** The parts of the jobs and of the plan that are in view. Only `download` takes time for every job. */
export const queriesOf = (store: Store): Queries => ({
  jobRows(from, to) {
    const { jobs, planning } = store;
    return jobs
      ? Array.from(jobs.rows.subarray(from, to), (_, step) => jobRow(jobs, planning.answer, from + step))
      : [];
  },
  planRows(from, to) {
    const { answer } = store.planning;
    if (!answer) return [];
    return planRows(answer.list, answer.plan, from, to).map((own) => ({ ...own, row: answer.list.rows[own.index] }));
  },
  gantt(window, from, to) {
    const view = store.planning.answer?.gantt.view(window);
    const lanes = view?.lanes.map((lane, place) =>
      from <= place && place < to ? lane : { ...lane, bars: [], dues: [] },
    );
    return view && lanes && { ...view, lanes };
  },
  async download(format) {
    const { answer, isCurrent } = store.planning;
    if (!answer || !isCurrent) throw new Error("The jobs have changed. Download the plan once it is found.");
    return writePlan(answer.list, answer.plan, format);
  },
});
