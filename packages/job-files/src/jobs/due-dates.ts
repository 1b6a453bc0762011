import { type Calendar, instantOf } from "../calendar/calendar.js";
import { BadValue } from "../errors.js";
import type { ReadOptions } from "../options.js";
import { type Cell, isBlank, textOf } from "../table/table.js";
import { fold, plural } from "../text.js";
import { dateParser, parseDate, parseTime, type SettleOrder, type WrittenDate } from "../values/date.js";
import { parseNumber } from "../values/number.js";
import { DAY } from "../values/units.js";
import type { Cells } from "./cells.js";

/** What a column of due dates holds. Amounts count from the start; serials are a spreadsheet's days from 1900, and stamps Unix times. */
export type DueKind = "amounts" | "dates" | "times" | "serials" | "stamps";

const SAMPLED_ROWS = 200;
const SERIAL_OF_1970 = 25_569;
/** The years 2015 to 2059. */
const LIKELY_SERIALS = [42_005, 58_440];

const isDigitDate = (text: string): boolean =>
  /^(20\d\d|9999)(0[1-9]|1[0-2])(0[1-9]|[12]\d|3[01])(([01]\d|2[0-3])([0-5]\d){1,2})?$/.test(text);
/** Seconds or milliseconds from 1970, in the years 2017 to 2065. */
const isStamp = (text: string): boolean => /^(1[5-9]|2\d)\d{8}(\d{3})?$/.test(text);
const timeIn = (text: string): number | undefined =>
  /[:.]\d\d|[ap]\.?m/i.test(text) ? parseTime(fold(text))?.time : undefined;

function isDate(text: string): boolean {
  try {
    return !/^\d+$/.test(text) && parseDate(text, () => "dmy") !== undefined;
  } catch {
    return true;
  }
}

function serialIn(cell: Cell): number {
  const text = textOf(cell);
  return parseNumber(text, { fixed: undefined, settle: () => (text.includes(".") ? "comma" : "point") }) ?? Number.NaN;
}

export const hasCalendar = ({ start, hours, holidays }: ReadOptions): boolean =>
  (start ?? hours ?? holidays) !== undefined;

/**
 * Goes by most of the first rows, so that the odd cell out is the one that gets the error.
 *
 * @param saysUnit Whether the heading has a unit, which makes amounts of whatever else the cells resemble.
 */
export function kindOfDues(cells: Cells, column: number, saysUnit: boolean, options: ReadOptions): DueKind {
  const length = Math.min(cells.rows.length, SAMPLED_ROWS);
  const texts = Array.from({ length }, (_, index) => textOf(cells.at(index, column))).filter((text) => /\d/.test(text));
  if (texts.length === 0) return hasCalendar(options) ? "dates" : "amounts";
  if (2 * texts.filter(isDate).length >= texts.length) return "dates";
  if (saysUnit) return "amounts";
  const isSerial = (text: string): boolean =>
    /^\d{5}\b/.test(text) && serialIn(text) >= LIKELY_SERIALS[0] && serialIn(text) < LIKELY_SERIALS[1];
  const guesses = [
    ["dates", isDigitDate, "dates such as 20270108"],
    ["serials", isSerial, "a spreadsheet's dates that have lost their format"],
    ["stamps", isStamp, "Unix times"],
    ["times", (text: string): boolean => /[:m]/i.test(text) && timeIn(text) !== undefined, "times of day"],
  ] as const;
  const [kind, , description] = guesses.find(([, test]) => texts.every(test)) ?? [];
  if (kind === undefined) return "amounts";
  if (hasCalendar(options) || texts.some((text) => /m/i.test(text))) {
    cells.notes.push(`The due dates were read as ${description}.`);
    return kind;
  }
  cells.notes.push(
    `The due dates were read as lengths of time from the start. If they are ${description}, give --start.`,
  );
  return "amounts";
}

function parseWithoutDate(cell: Cell, kind: DueKind, startDay: number): WrittenDate | undefined {
  if (kind === "times") {
    const time = timeIn(textOf(cell));
    return time === undefined ? undefined : { day: startDay, time, offset: undefined };
  }
  const serial = serialIn(cell);
  if (kind === "stamps") {
    if (!isStamp(textOf(cell))) return undefined;
    const instant = textOf(cell).length > 10 ? Math.floor(serial / 1000) : serial;
    return { day: Math.floor(instant / DAY), time: instant % DAY, offset: 0 };
  }
  if (!(serial > 0 && serial < 100 * LIKELY_SERIALS[1])) return undefined;
  const time = Number.isInteger(serial) ? undefined : Math.round((serial % 1) * DAY);
  return { day: Math.floor(serial) - SERIAL_OF_1970, time, offset: undefined };
}

/**
 * When each job is due, in seconds from 1970. A date without a time means the end of that day. `offset` is for the
 * dates that have none of their own.
 */
export function readDueInstants(
  cells: Cells,
  { due, dueTime, offset }: { due: number; dueTime: number | undefined; offset: number | undefined },
  kind: DueKind,
  { start, zone }: Calendar,
  settle: SettleOrder,
): Float64Array {
  const startDay = Math.floor((start + zone.offsetAt(start)) / DAY);
  const times =
    dueTime === undefined
      ? undefined
      : cells.numbers(dueTime, (cell) => {
          const time = isBlank(cell) ? Number.NaN : timeIn(textOf(cell));
          if (time === undefined) throw new BadValue("is not a time of day. Write one such as 15:00 or 3 pm.");
          return time;
        });
  const parse = dateParser(settle);
  let [unclear, midnights] = [0, 0];
  const instants = cells.numbers(due, (cell, index) => {
    let date = kind === "dates" ? parse(textOf(cell)) : parseWithoutDate(cell, kind, startDay);
    if (!date)
      throw new BadValue(
        `is not a ${kind === "times" ? "time of day" : "date"}. Write one such as ${kind === "times" ? "15:00" : "2027-01-08 or 2027-01-08 15:00"}.`,
      );
    if (times && !Number.isNaN(times[index])) {
      if (date.time && date.time !== times[index])
        throw new BadValue("has another time than the column for the due time. Keep one of them.");
      date = { ...date, time: times[index] };
    }
    if (offset !== undefined && date.offset === undefined) date = { ...date, offset };
    if (date.time === 0 && kind !== "stamps") midnights++;
    if (date.time !== undefined && date.offset === undefined && !zone.showsOnce(date.day * DAY + date.time)) unclear++;
    return instantOf(date, zone, DAY);
  });
  if (unclear > 0) {
    cells.notes.push(
      `A change of the clocks skips or repeats the time of ${plural(unclear, "due date")}. The earliest reading was taken.`,
    );
  }
  if (midnights > 0 && midnights === instants.length) {
    cells.notes.push(
      "Every due date has the time 00:00, when its day begins. Without a time, it would mean the day's end.",
    );
  }
  return instants;
}
