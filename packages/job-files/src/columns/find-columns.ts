import type { Problem } from "../errors.js";
import { HEADER_SEARCH_ROWS } from "../limits.js";
import { checkOptions, FIELDS, type Field, type ReadOptions, type Unit } from "../options.js";
import {
  type Cell,
  columnLetter,
  columnOfLetters,
  isBlank,
  nameRow,
  nameTable,
  type Table,
  textOf,
} from "../table/table.js";
import { listOf, quote } from "../text.js";
import { findHeader, MOST_COLUMNS } from "./header.js";
import { keyOf, meaningOf, unitOfHeading } from "./names.js";

/** Which column is read as what. Rows and columns count from 0. */
export interface Layout {
  /** The header's place in `table.rows`, or -1 if there is none. The jobs are below it. */
  readonly headerRow: number;
  /** The row below the header, if it gives units such as "hours". */
  readonly unitsRow?: number | undefined;
  /** One for each column; empty where it has none. */
  readonly headings: readonly string[];
  readonly columns: Readonly<Partial<Record<Field, number>>>;
  /** What must be settled, by the options `columns` and `ignore`, before the jobs can be read. */
  readonly problems: readonly Problem[];
}

export const FIELD_NAMES: Record<Field, string> = {
  id: "name",
  duration: "duration",
  due: "due date",
  dueTime: "due time",
  weight: "weight",
  required: "required",
};

export const nameColumn = (headings: readonly string[], column: number): string =>
  headings[column] ? quote(headings[column]) : columnLetter(column);

/** How a flag can name the column: by its heading, if no other has it. */
export function referToColumn(headings: readonly string[], column: number): string {
  const heading = headings[column];
  if (!heading || headings.indexOf(heading) !== headings.lastIndexOf(heading)) return columnLetter(column);
  return /^\w+$/.test(heading) ? heading : quote(heading);
}

/** The columns that a heading, a letter or a number from 1 stands for. */
export function columnsCalled(headings: readonly string[], reference: string | number): number[] {
  const all = [...headings.keys()];
  if (typeof reference === "number") return all.filter((column) => column === reference - 1);
  const [text, key] = [reference.trim(), keyOf(reference)];
  const tests = [
    (column: number): boolean => text !== "" && headings[column] === text,
    (column: number): boolean => key !== "" && keyOf(headings[column]) === key,
    (column: number): boolean => column === (/^[a-z]{1,3}$/i.test(text) ? columnOfLetters(text) : Number(text) - 1),
  ];
  return tests.map((test) => all.filter(test)).find((found) => found.length > 0) ?? [];
}

function isUnitsRow(row: readonly Cell[], { duration = -1, due = -1 }: Layout["columns"]): boolean {
  const texts = [textOf(row[duration]), textOf(row[due])];
  return texts.every((text) => !/\d/.test(text)) && unitOfHeading(texts[0]) !== undefined;
}

/** The unit that a column's heading names, or else the cell below the heading in a row of units. */
export const unitOfColumn = ({ rows }: Table, { headings, unitsRow = -1 }: Layout, column: number): Unit | undefined =>
  unitOfHeading(headings[column]) ?? unitOfHeading(textOf(rows[unitsRow]?.[column]));

function headingsOf({ rows, format }: Table, headerRow: number): string[] {
  let width = rows[headerRow]?.length ?? 0;
  // In a text file, cells past the header are a sign of a stray separator, and must not pass for columns.
  const last = headerRow < 0 ? HEADER_SEARCH_ROWS : format === "csv" ? 0 : rows.length;
  for (let row = headerRow + 1; row < Math.min(last, rows.length); row++) width = Math.max(width, rows[row].length);
  return Array.from({ length: Math.min(width, MOST_COLUMNS) }, (_, column) => textOf(rows[headerRow]?.[column]));
}

/**
 * Finds the header, and which column is what. It reads no job, so it also answers for a table that `readJobs` refuses.
 *
 * @throws {@link FileError} for an option of the wrong type.
 * @example
 * findColumns(table, { columns: { due: "Ship" } }).columns; // such as { id: 0, duration: 2, due: 3 }
 */
export function findColumns(table: Table, options: ReadOptions = {}): Layout {
  checkOptions(options);
  const { row: headerRow } = findHeader(table.rows, options);
  const headings = headingsOf(table, headerRow);
  const name = (column: number): string => nameColumn(headings, column);
  const place = headerRow < 0 || table.format === "json" ? "" : `, ${nameRow(table, headerRow)}`;
  const problems: Problem[] = [];
  const complain = (option: string, complaint: string): void => {
    problems.push({ message: `${nameTable(table)}${place}: ${complaint}`, option });
  };
  const available = `The columns are ${listOf([...headings.keys()], name)}.`;
  const columns: Partial<Record<Field, number>> = {};
  if (table.rows.every((row) => row.every(isBlank))) {
    const message = `${nameTable(table)} is empty. It needs a header such as "id,duration,due", and a row for each job.`;
    return { headerRow, headings, columns, problems: [{ message }] };
  }

  const taken = new Set<number>();
  for (const reference of options.ignore ?? []) {
    const found = columnsCalled(headings, reference);
    if (found.length === 0) complain("ignore", `--ignore names ${quote(reference)}, which is no column. ${available}`);
    for (const column of found) taken.add(column);
  }
  for (const field of FIELDS) {
    const reference = options.columns?.[field];
    if (reference === undefined) continue;
    const found = columnsCalled(headings, reference);
    if (found.length === 1) columns[field] = found[0];
    else if (found.length === 0)
      complain("columns", `--columns names ${quote(reference)}, which is no column. ${available}`);
    else
      complain(
        "columns",
        `columns ${listOf(found, columnLetter)} are all called ${quote(reference)}. Give --columns a letter.`,
      );
    for (const column of found) taken.add(column);
  }

  const meanings = headings.map((heading, column) => (taken.has(column) ? undefined : meaningOf(heading)));
  const withRole = (role: string): number[] => [...meanings.keys()].filter((column) => meanings[column]?.role === role);
  const isUsed = (column: number): boolean => table.rows.some((row, at) => at > headerRow && !isBlank(row[column]));
  for (const field of FIELDS) {
    if (options.columns?.[field] !== undefined) continue;
    let candidates = withRole(field);
    if (field === "due" && candidates.length === 0) candidates = withRole("dueTime");
    if (field === "dueTime") candidates = candidates.filter((column) => column !== columns.due);
    if (field === "weight") candidates = candidates.filter(isUsed);
    const bestRank = Math.min(...candidates.map((column) => meanings[column]?.rank ?? 0));
    const best = candidates.filter((column) => meanings[column]?.rank === bestRank);
    if (best.length === 1 || (best.length > 1 && field === "id")) columns[field] = best[0];
    else if (best.length > 1) {
      const advice = `Choose one, as in --columns ${field}=${referToColumn(headings, best[0])}.`;
      complain("columns", `${listOf(best, name)} could each be the column for "${FIELD_NAMES[field]}". ${advice}`);
    } else if (field === "duration" || field === "due") {
      const advice =
        headerRow < 0
          ? `There is no header: add one, or give letters, as in --columns id=A,duration=B,due=C.`
          : `${available} Name the right one with --columns ${field}=NAME.`;
      complain("columns", `no column was found for the ${FIELD_NAMES[field]}. ${advice}`);
    }
  }
  const first = headings.findIndex((heading, column) => heading !== "" || isUsed(column));
  if (columns.id === undefined && first >= 0 && !taken.has(first) && !meanings[first]) columns.id = first;

  for (const column of withRole("release").filter(isUsed)) {
    const fault = `the column ${name(column)} looks like release dates, but Tardy takes every job to be ready at the start`;
    complain("ignore", `${fault}. To plan without them, give --ignore ${referToColumn(headings, column)}.`);
  }
  const hasUnits = headerRow >= 0 && isUnitsRow(table.rows[headerRow + 1] ?? [], columns);
  return { headerRow, ...(hasUnits && { unitsRow: headerRow + 1 }), headings, columns, problems };
}
