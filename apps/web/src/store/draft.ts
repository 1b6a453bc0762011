import {
  type Cell,
  FileError,
  findColumns,
  type JobList,
  type Layout,
  type ReadOptions,
  readJobs,
  type Table,
} from "@tardy/job-files";
import { range } from "../format.js";
import type { Edit, Reading, Settings } from "./messages.js";

/** Everything that the user has given. It is never changed, so undoing is going back to an earlier one. */
export interface Draft {
  /** Drafts of one reading of one file share this, and their rows mean the same jobs. */
  readonly id: number;
  readonly file: File;
  readonly table: Table;
  readonly reading: Reading;
  readonly settings: Settings;
  /** Rows that were marked as required, where the table has no column to say so. */
  readonly required: ReadonlySet<number>;
}

/** A draft, as far as it can be understood. It has a list or an error. */
export interface Jobs {
  readonly draft: Draft;
  readonly layout: Layout;
  /** The rows to show for editing. */
  readonly rows: Int32Array;
  readonly list?: JobList;
  readonly error?: FileError;
}

export const optionsOf = (file: File, reading: Reading): ReadOptions => ({ ...reading, name: file.name });

function withRequired(list: JobList, rows: ReadonlySet<number>): JobList {
  if (rows.size === 0) return list;
  return {
    ...list,
    jobs: list.jobs.map((job, index) => (rows.has(list.rows[index]) ? { ...job, required: true } : job)),
  };
}

/** O(cells) time. */
export function understand(draft: Draft): Jobs {
  const { table, file, reading, required } = draft;
  try {
    const list = withRequired(readJobs(table, optionsOf(file, reading)), required);
    return { draft, layout: list.layout, rows: list.rows, list };
  } catch (error) {
    if (!(error instanceof FileError)) throw error;
    const layout = findColumns(table, { columns: reading.columns, ignore: reading.ignore });
    const body = range((layout.unitsRow ?? layout.headerRow) + 1, table.rows.length);
    const rows = Int32Array.from(body.filter((row) => table.rows[row].some((cell) => String(cell).trim() !== "")));
    return { draft, layout, rows, error };
  }
}

/** A row of totals is told from a job by adding up, which an edit would spoil. So it is emptied first. */
function editableRows({ draft, layout, rows }: Jobs): Cell[][] {
  const kept = new Uint8Array(draft.table.rows.length).fill(1, 0, (layout.unitsRow ?? layout.headerRow) + 1);
  for (const row of rows) kept[row] = 1;
  return draft.table.rows.map((cells, row) => (kept[row] ? cells : []));
}

const withCell = (cells: readonly Cell[], column: number, cell: Cell): Cell[] =>
  range(0, Math.max(cells.length, column + 1)).map((own) => (own === column ? cell : (cells[own] ?? "")));

/** It starts with the last job's figures, which are in the file's own spelling. */
function newRow({ draft, layout: { headings, columns }, rows }: Jobs): Cell[] {
  const last: readonly Cell[] = draft.table.rows[rows[rows.length - 1]] ?? [];
  const cells: Cell[] = headings.map(() => "");
  for (const column of [columns.duration, columns.due, columns.weight]) {
    if (column !== undefined) cells[column] = last[column] ?? 1;
  }
  if (columns.dueTime !== undefined) cells[columns.dueTime] = last[columns.dueTime] ?? "";
  if (columns.id !== undefined) cells[columns.id] = `New job ${rows.length + 1}`;
  return cells;
}

/** The draft after an edit. A removed row is left empty, so that the others keep their numbers. O(n) time. */
export function applyEdit(jobs: Jobs, edit: Edit): Draft {
  const { draft, layout } = jobs;
  const rows = editableRows(jobs);
  const required = new Set(draft.required);
  if (edit.type === "add") rows.push(newRow(jobs));
  else if (edit.type === "remove") rows[edit.row] = [];
  else if (edit.type === "edit") rows[edit.row] = withCell(rows[edit.row], edit.column, edit.text);
  else {
    const column = layout.columns.required;
    required.delete(edit.row);
    if (column !== undefined) rows[edit.row] = withCell(rows[edit.row], column, edit.required ? "yes" : "no");
    else if (edit.required) required.add(edit.row);
  }
  return { ...draft, table: { ...draft.table, rows }, required };
}

/** Requires a job without reading the table again, since "now" may have moved and the two plans must be comparable. */
export function requireJob(jobs: Jobs, list: JobList, row: number): Jobs & { readonly list: JobList } {
  const draft = applyEdit(jobs, { type: "require", file: jobs.draft.id, row, required: true });
  return { ...jobs, draft, list: withRequired({ ...list, table: draft.table }, new Set([row])) };
}
