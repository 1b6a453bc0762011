// A cell such as 1,234 or 03/04/2027 is settled by the other cells, which are searched only if one turns up.
import { dayLengths, type Week } from "../calendar/hours.js";
import { BadValue } from "../errors.js";
import { sum } from "../numbers.js";
import type { DateOrder, DecimalMark, ReadOptions } from "../options.js";
import { textOf } from "../table/table.js";
import { formatNumber, quote } from "../text.js";
import { orderOf, type SettleOrder } from "../values/date.js";
import type { DurationStyle } from "../values/duration.js";
import { LONGEST_VALUE, markOf, type NumberStyle, withoutCurrency } from "../values/number.js";
import { DAY, HOUR } from "../values/units.js";
import type { Cells } from "./cells.js";

const ORDER_NAMES: Record<DateOrder, string> = {
  dmy: "day, month, year",
  mdy: "month, day, year",
  ymd: "year, month, day",
};

export function* textsIn(cells: Cells, columns: readonly number[]): Generator<string> {
  for (const column of columns) {
    for (let index = 0; index < cells.rows.length; index++) {
      const cell = cells.at(index, column);
      if (typeof cell === "string") yield textOf(cell);
    }
  }
}

/** For each reading that some text must have, the first such text. */
function witnesses<Reading>(
  texts: Iterable<string>,
  readingOf: (text: string) => Reading | undefined,
): [Reading, string][] {
  const found = new Map<Reading, string>();
  for (const text of texts) {
    const reading = readingOf(text);
    if (reading !== undefined && !found.has(reading)) found.set(reading, text);
  }
  return [...found];
}

function markIn(text: string): DecimalMark | undefined {
  if (text.length > LONGEST_VALUE || !/[.,]/.test(text)) return undefined;
  const digits = /^[-+(]?([\d.,' ]*\d)\)? ?[a-z]*$/i.exec(withoutCurrency(text))?.[1];
  return digits === undefined ? undefined : markOf(digits);
}

/** The decimal mark of the numbers in `columns`. */
export function numberStyle(cells: Cells, columns: readonly number[], { decimal }: ReadOptions): NumberStyle {
  let found: [DecimalMark, string][] | undefined;
  // Where the decimal mark is a comma, files are not written with commas between the cells.
  const impliesPoint = cells.table.separator === "," || cells.table.format === "json";
  let isNoted = false;
  const settle = (text: string): DecimalMark => {
    found ??= witnesses(textsIn(cells, columns), markIn);
    if (found.length === 1) return found[0][0];
    if (found.length === 0 && impliesPoint && text.includes(".")) {
      if (!isNoted)
        cells.notes.push(
          `The point in ${quote(text)} was read as a decimal point. If it marks thousands, give --decimal comma.`,
        );
      isNoted = true;
      return "point";
    }
    const both = found.length > 0 ? `, since the file has both ${quote(found[0][1])} and ${quote(found[1][1])}` : "";
    throw new BadValue(
      `could have a decimal mark or a thousands separator${both}. Give --decimal point or --decimal comma.`,
      "decimal",
    );
  };
  return { fixed: decimal, settle };
}

/** The order of day and month in `texts`. */
export function dateOrder(texts: () => Iterable<string>, { dateOrder }: ReadOptions, notes: string[]): SettleOrder {
  if (dateOrder) return () => dateOrder;
  let found: [DateOrder, string][] | undefined;
  return (text) => {
    if (!found) {
      found = witnesses(texts(), orderOf);
      if (found.length === 1)
        notes.push(`Dates were read as ${ORDER_NAMES[found[0][0]]}, as ${quote(found[0][1])} must be.`);
    }
    if (found.length === 1) return found[0][0];
    if (found.length > 1) {
      const fault = `is among dates of two orders, such as ${quote(found[0][1])} and ${quote(found[1][1])}`;
      throw new BadValue(`${fault}. Give --date-order dmy or mdy to find those to correct.`, "dateOrder");
    }
    const choices = /\d{4}$/.test(text) ? "dmy or --date-order mdy" : "dmy, mdy or ymd";
    throw new BadValue(
      `does not show which number is the day and which the month. Give --date-order ${choices}.`,
      "dateOrder",
    );
  };
}

/** With working hours, a job of "2 days" takes two working days. */
export function durationStyle(
  numbers: NumberStyle,
  heading: string,
  week: Week | undefined,
  notes: string[],
): DurationStyle {
  const lengths = week ? dayLengths(week).filter(Boolean) : new Array<number>(7).fill(DAY);
  let isNoted = false;
  const dayLength = (): number => {
    if (lengths.some((length) => length !== lengths[0])) {
      throw new BadValue("is in days, but the working days of --hours differ in length. Write it in hours.");
    }
    if (!isNoted && lengths[0] !== DAY)
      notes.push(`A day of work was taken as ${formatNumber(lengths[0] / HOUR)} hours.`);
    isNoted = true;
    return lengths[0];
  };
  return {
    ...numbers,
    clockInMinutes: /(?<![:\w])(mm?|min):(ss?|sec)\b/i.test(heading),
    dayLength,
    weekLength: () => sum(lengths),
  };
}
