import type { Result } from "@tardy/scheduling";
import writeXlsxFile, { type CellObject } from "write-excel-file/universal";
import { refusal } from "../errors.js";
import type { JobList } from "../jobs/job-list.js";
import { Timeline } from "../jobs/timeline.js";
import { limits } from "../limits.js";
import { summarizePlan } from "../plan/summary.js";
import type { Cell } from "../table/table.js";
import { formatNumber, unicodeEscape } from "../text.js";
import { DAY, HOUR, MINUTE } from "../values/units.js";
import { dialectOf } from "./csv.js";
import { planTable } from "./plan-table.js";

const SERIAL_OF_1970 = 25_569;
const LONGEST_CELL = 32_767;
const ROWS_MEASURED = 200;

const NOT_XML = /(?![\t\n\r])[\p{Cc}\p{Cs}\ufffe\uffff]/gu;
const ISO_DATE = /^(\d{4}-\d\d-\d\d)(?:[T ](\d\d:\d\d(?::\d\d)?))?$/;

/** A string cell is never run as a formula. In one, _x0041_ would stand for an A, so its first mark is escaped. */
const textCell = (text: string): CellObject => ({
  type: String,
  value: text
    .replace(NOT_XML, unicodeEscape)
    .replace(/_(?=x[0-9a-f]{4}_)/gi, "_x005F_")
    .slice(0, LONGEST_CELL),
});

/** The wall time of an ISO date as if it were UTC, in seconds; NaN if the text is not one that a workbook can hold. */
function wallTimeOf(text: string): number {
  const [, day, time = "00:00"] = ISO_DATE.exec(text) ?? [];
  const wall = day >= "1900-03-01" ? Date.parse(`${day}T${time}Z`) : Number.NaN;
  return Number.isNaN(wall) || !new Date(wall).toISOString().startsWith(day) ? Number.NaN : wall / 1000;
}

/** A number, date or time becomes a cell of that kind only where that keeps what it says: 0012 and 1,234 stay text. */
function typedCell(cell: Cell, hasDecimalComma: boolean): CellObject {
  if (typeof cell === "number") return Number.isFinite(cell) ? { type: Number, value: cell } : textCell(String(cell));
  const digits = hasDecimalComma ? cell.replace(".", "?").replace(",", ".") : cell;
  if (/^-?(0|[1-9]\d{0,8})(\.\d{1,6})?$/.test(digits) && !/^-?[1-9]\d{0,2}\.\d{3}$/.test(digits))
    return { type: Number, value: Number(digits) };
  const wall = wallTimeOf(cell);
  if (!Number.isNaN(wall)) {
    const format = cell.length === 10 ? "yyyy-mm-dd" : wall % MINUTE === 0 ? "yyyy-mm-dd hh:mm" : "yyyy-mm-dd hh:mm:ss";
    return { type: Number, value: wall / DAY + SERIAL_OF_1970, format };
  }
  const [, hours, minutes, seconds] = (/^(\d{1,5}):([0-5]\d):([0-5]\d)$/.exec(cell) ?? []).map(Number);
  if (hours !== undefined)
    return { type: Number, value: (hours * HOUR + minutes * MINUTE + seconds) / DAY, format: "[h]:mm:ss" };
  return textCell(cell);
}

/** The plan on one sheet, and its summary on a second. */
export async function writeWorkbook(list: JobList, plan: Result): Promise<Uint8Array<ArrayBuffer>> {
  const { header, indexAt, ownCells, planCells } = planTable(list, plan);
  const { length } = list.jobs;
  const row = (place: number): Cell[] => [...ownCells(indexAt(place)), ...planCells(place)];
  if (header.length * length > limits.writtenWorkbookCells) {
    throw refusal(
      `A plan in xlsx is limited to ${formatNumber(limits.writtenWorkbookCells)} cells. Write it as CSV.`,
      "output",
    );
  }
  const { hasDecimalComma } = dialectOf(list);
  const zone = new Timeline(list).calendar?.zone;
  const nameColumn = list.layout.columns.id ?? 0;
  const toCell = (cell: Cell, column: number): CellObject | null => {
    if (cell === "") return null;
    if (typeof cell === "string" && column === nameColumn) return textCell(cell);
    // A workbook's dates have no offset, so a time that the clocks show twice stays text.
    const local = zone && column >= header.length - 2 ? String(cell).slice(0, 19) : undefined;
    return typedCell(local && zone?.showsOnce(wallTimeOf(local)) ? local : cell, hasDecimalComma);
  };
  const data = Array.from({ length }, (_, place) => row(place).map(toCell));
  for (const cells of data.slice(plan.onTime.length))
    cells[header.length - 4] = { ...textCell("tardy"), textColor: "#B42318", fontWeight: "bold" };
  const sample = [header, ...Array.from({ length: Math.min(length, ROWS_MEASURED) }, (_, place) => row(place))];
  const columns = header.map((_, column) => ({
    width: 2 + Math.min(40, Math.max(8, ...sample.map((cells) => String(cells[column]).length))),
  }));
  const { headline, costText, proofText, savingText } = summarizePlan(list, plan);
  const sentences = [headline, costText, proofText, savingText, ...list.reading, ...list.notes];
  const blob = await writeXlsxFile([
    {
      sheet: "Plan",
      data: [header.map((text) => ({ ...textCell(text), fontWeight: "bold" as const })), ...data],
      columns,
      stickyRowsCount: 1,
    },
    { sheet: "Summary", data: sentences.map((text) => [textCell(text)]), columns: [{ width: 120 }] },
  ]).toBlob();
  return new Uint8Array(await blob.arrayBuffer());
}
