import type { Layout } from "../columns/find-columns.js";
import { FileError, MOST_PROBLEMS, type Problem } from "../errors.js";
import { limits } from "../limits.js";
import { type Cell, isBlank, nameRow, nameTable, type Table, textOf, tooMany } from "../table/table.js";
import { listOf, quote } from "../text.js";

const TOTAL = /^(?:(?:grand |sub-?)?totals?|sum|summe|gesamt|gesamtsumme|totale|totaal|итого)\s*:?$/i;

/** What a row is, if it plainly is no job. A job with cells missing is not among these: it gets an error. */
function otherKind(row: readonly Cell[], { headings, columns: { duration = 0, due = 0 } }: Layout): string | undefined {
  if (row[due] === headings[due] && row[duration] === headings[duration]) return "repeats the header";
  if (!isBlank(row[due])) return undefined;
  const filled = row.map(textOf).filter(Boolean);
  if (filled.some((text) => TOTAL.test(text))) return "is a total";
  return filled.length === 1 && /^(#(?!\d)|\/\/)/.test(filled[0]) ? "is a comment" : undefined;
}

function overflow(table: Table, row: number, width: number): Problem {
  const extra = quote(textOf(table.rows[row].slice(width).find((cell) => !isBlank(cell))));
  const advice = `Put a value that contains ${quote(table.separator ?? ",")} in quotation marks, or add a heading.`;
  return {
    message: `${nameTable(table)}, ${nameRow(table, row)}: ${extra} is past the header's last column. ${advice}`,
    row,
  };
}

/**
 * The places of the rows that hold jobs, and a note on the others that are not empty.
 *
 * @throws FileError for too many rows, and for rows longer than the header, whose cells may have shifted.
 */
export function selectRows(table: Table, layout: Layout): { rows: Int32Array; notes: string[] } {
  const { headerRow, headings } = layout;
  const rows = new Int32Array(table.rows.length);
  const others: string[] = [];
  const problems: Problem[] = [];
  let count = 0;
  for (let row = headerRow + 1; row < table.rows.length && problems.length < MOST_PROBLEMS; row++) {
    const cells = table.rows[row];
    if (cells.every(isBlank)) continue;
    const kind = otherKind(cells, layout);
    if (kind) others.push(`${nameRow(table, row)}, which ${kind}`);
    else if (cells.length <= headings.length || cells.slice(headings.length).every(isBlank)) rows[count++] = row;
    else problems.push(overflow(table, row, headings.length));
  }
  if (problems.length > 0) throw new FileError(problems);
  if (count > limits.rows) throw tooMany(table.name, "rows");
  const above = [...table.rows.slice(0, Math.max(0, headerRow)).entries()]
    .filter(([, cells]) =>
      [layout.columns.duration, layout.columns.due].every((at = 0) => /^\d/.test(textOf(cells[at]))),
    )
    .map(([row]) => `${nameRow(table, row)}, which is above the header`);
  const left = [...above, ...others];
  return { rows: rows.subarray(0, count), notes: left.length > 0 ? [`Not read as a job: ${listOf(left)}.`] : [] };
}
