import type { Result } from "@tardy/scheduling";
import type { JobList } from "../jobs/job-list.js";
import { type Cell, textOf } from "../table/table.js";
import { planTable } from "./plan-table.js";
import { TextSink } from "./text-sink.js";

/** What a spreadsheet would run as a formula; also with apostrophes before it, so that the guard can be taken off again. */
const FORMULA = /^'*(?:[\t\r\n]|\s*[=+\-@＝＋－＠])/;
const NEGATIVE_NUMBER = /^-\d[\d.,]*$/;

/** Every usual separator is quoted, since a spreadsheet may split at another than ours and find a formula there. */
const NEEDS_QUOTES = /["\r\n\t;|]|^ | $/;

export const withoutGuard = (text: string): string => (text[0] === "'" && FORMULA.test(text) ? text.slice(1) : text);

/** The spreadsheet that saved the jobs will open the plan, so the plan has the jobs' separator and decimal mark. */
export function dialectOf({ table, layout: { columns }, rows, options }: JobList): {
  separator: string;
  hasDecimalComma: boolean;
} {
  const separator = table.separator === ";" || table.separator === "\t" ? table.separator : ",";
  if (options.decimal || separator === ",") return { separator, hasDecimalComma: options.decimal === "comma" };
  const has = (pattern: RegExp): boolean =>
    [columns.duration, columns.due].some((column = 0) =>
      rows.some((row) => pattern.test(textOf(table.rows[row][column]))),
    );
  return {
    separator,
    hasDecimalComma: has(/^[\d. ]+,(\d\d?|\d{4,})$/) || (separator === ";" && !has(/^\d+\.(\d\d?|\d{4,})$/)),
  };
}

export function writeCsv(list: JobList, plan: Result, forcedSeparator?: string): Uint8Array<ArrayBuffer> {
  const { separator: own, hasDecimalComma } = dialectOf(list);
  const separator = forcedSeparator ?? own;
  const format = (cell: Cell): string => {
    if (typeof cell === "number" && !hasDecimalComma) return String(cell);
    let text = typeof cell === "number" ? String(cell).replace(".", ",") : cell;
    // Most cells begin with a digit or a letter and have nothing to quote, which one test tells.
    if (/^(?:\w[\w.:+-]*(?: [\w.:+-]+)*)?$/.test(text)) return text;
    if (FORMULA.test(text) && !NEGATIVE_NUMBER.test(text)) text = `'${text}`;
    const isPlain =
      !NEEDS_QUOTES.test(text) && (!text.includes(",") || (separator !== "," && /^-?[\d.,]+$/.test(text)));
    return isPlain ? text : `"${text.replaceAll('"', '""')}"`;
  };
  const { header, length, row } = planTable(list, plan);
  const sink = new TextSink();
  for (let place = -1; place < length; place++) {
    const cells = place < 0 ? header : row(place);
    let line = format(cells[0]);
    for (let column = 1; column < cells.length; column++) line += separator + format(cells[column]);
    sink.write(`${line}\n`);
  }
  return sink.finish(true);
}
