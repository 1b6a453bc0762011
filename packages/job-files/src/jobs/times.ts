import { type Calendar, LAST_DAY } from "../calendar/calendar.js";
import { dayLengths } from "../calendar/hours.js";
import { calendarOf, settleCalendar } from "../calendar/settings.js";
import { type Layout, nameColumn, referToColumn } from "../columns/layout.js";
import { refusal } from "../errors.js";
import { sum } from "../numbers.js";
import type { ReadOptions, Unit } from "../options.js";
import { isBlank, nameRow, nameTable } from "../table/table.js";
import { plural } from "../text.js";
import type { SettleOrder } from "../values/date.js";
import type { NumberStyle } from "../values/number.js";
import { DAY, HOUR, SECONDS_IN } from "../values/units.js";
import { type Amounts, convertToSeconds, readAmounts } from "./amounts.js";
import type { Cells } from "./cells.js";
import { hasCalendar, kindOfDues, readDueInstants } from "./due-dates.js";
import { offsetOfHeading } from "./heading-zone.js";
import type { JobList } from "./job-list.js";
import { checkUnitsConvert } from "./odd-units.js";
import { dateOrder, durationStyle, textsIn } from "./styles.js";

/** The calendar is laid out at least this far where a due date asks for it. */
const LEAST_HORIZON = 30 * 366 * DAY;

/** Durations and due dates in one unit. */
export interface Times extends Pick<JobList, "unit" | "scale" | "durationScale" | "dates"> {
  readonly durations: Float64Array;
  readonly dues: Float64Array;
}

export interface TimeColumns {
  readonly duration: number;
  readonly due: number;
  readonly dueTime: number | undefined;
  /** The column with the unit of each duration. */
  readonly units: number | undefined;
  /** Of the bare numbers in each column, where the user or the file says. */
  readonly durationUnit: Unit | undefined;
  readonly dueUnit: Unit | undefined;
}

/** An instant by which one machine has surely done `work`, after which a due date such as 9999-12-31 is as good as any. */
function horizonOf(cells: Cells, { start, week, holidays }: Calendar, work: number): number {
  // One hundredth more makes up for the hours that changes of the clocks take.
  const weeks = (1.01 * work) / sum(dayLengths(week)) + 2;
  if (start + weeks * 7 * DAY > LAST_DAY * DAY) {
    throw refusal(
      `${nameTable(cells.table)}: the work would last beyond the year 9999. Check the durations and --unit.`,
      "unit",
    );
  }
  return start + Math.max(LEAST_HORIZON, Math.ceil(weeks + holidays.size) * 7 * DAY);
}

function roundUpToSeconds({ table, rows, notes }: Cells, durations: Float64Array): void {
  let [count, first] = [0, 0];
  for (let index = durations.length - 1; index >= 0; index--) {
    if (Number.isInteger(durations[index])) continue;
    [durations[index], count, first] = [Math.ceil(durations[index]), count + 1, index];
  }
  if (count > 0)
    notes.push(
      `Rounded up to whole seconds: ${plural(count, "duration")}, the first in ${nameRow(table, rows[first])}.`,
    );
}

/** A time of day means nothing beside a due date that is a length of time. */
function checkNoDueTimes(cells: Cells, { due, dueTime }: TimeColumns): void {
  if (dueTime === undefined || cells.rows.every((_, index) => isBlank(cells.at(index, dueTime)))) return;
  const { table, headings } = cells;
  const fault = `${nameColumn(headings, dueTime)} has due times, but ${nameColumn(headings, due)} was not read as dates`;
  const advice = `Write dates such as 2027-01-08, or give --ignore ${referToColumn(headings, dueTime)}.`;
  throw refusal([`${nameTable(table)}: ${fault}.`, advice, ...cells.notes].join(" "), "ignore");
}

function withoutDates(cells: Cells, durations: Amounts, dues: Amounts, columns: TimeColumns): Times {
  const { durationUnit, dueUnit = durationUnit } = columns;
  const common = { durations: durations.values, dues: dues.values, dates: undefined };
  if ((durationUnit ?? dueUnit) === dueUnit && !durations.hasUnit.includes(1) && !dues.hasUnit.includes(1)) {
    cells.finish();
    return { ...common, unit: dueUnit, scale: 1, durationScale: 1 };
  }
  const durationScale = convertToSeconds(cells, durations, durationUnit ?? dueUnit);
  convertToSeconds(cells, dues, dueUnit);
  cells.finish();
  const unit = dueUnit ?? "hours";
  return { ...common, unit, scale: SECONDS_IN[unit], durationScale: durationScale ?? SECONDS_IN[unit] };
}

/** @throws FileError for the bad cells of these columns, and for those that `cells` has met before. */
export function readTimes(
  cells: Cells,
  layout: Layout,
  columns: TimeColumns,
  numbers: NumberStyle,
  options: ReadOptions,
): Times {
  const { headings, notes } = cells;
  const { durationUnit, dueUnit } = columns;
  const kind = kindOfDues(cells, columns.due, dueUnit !== undefined, options);
  if (kind === "amounts") checkNoDueTimes(cells, columns);
  const dueTexts = (): Iterable<string> => textsIn(cells, [columns.due]);
  const orderFor = (texts: readonly string[]): SettleOrder => dateOrder(() => [...texts, ...dueTexts()], options, []);
  const settings = kind !== "amounts" || hasCalendar(options) ? settleCalendar(options, orderFor) : undefined;
  const calendar = settings && calendarOf(settings);
  const read = (field: "duration" | "due"): Amounts =>
    readAmounts(
      cells,
      columns[field],
      durationStyle(numbers, headings[columns[field]], calendar?.week, notes),
      field,
      field === "duration" ? columns.units : undefined,
    );
  const durations = read("duration");
  if (!settings || !calendar) {
    if (options.timezone !== undefined)
      notes.push("The due dates are numbers, so --timezone has no effect without --start.");
    const dues = read("due");
    checkUnitsConvert(cells.table, layout, [durations, dues], options, false);
    return withoutDates(cells, durations, dues, columns);
  }

  const amounts = kind === "amounts" ? read("due") : undefined;
  checkUnitsConvert(cells.table, layout, [durations, amounts], options, true);
  const durationScale =
    convertToSeconds(cells, durations, durationUnit ?? (kind === "amounts" ? dueUnit : undefined)) ?? HOUR;
  if (amounts) convertToSeconds(cells, amounts, dueUnit ?? durationUnit);
  const offset = amounts ? undefined : offsetOfHeading(cells, columns, options);
  const written =
    amounts?.values ??
    readDueInstants(cells, { ...columns, offset }, kind, calendar, dateOrder(dueTexts, options, notes));
  cells.finish();
  roundUpToSeconds(cells, durations.values);
  const horizon = horizonOf(cells, calendar, sum(durations.values));
  let instants = written;
  if (amounts) {
    notes.push("The due dates are numbers, and were read as working time from the start.");
    horizonOf(
      cells,
      calendar,
      written.reduce((most, due) => Math.max(most, Math.abs(due)), 0),
    );
    instants = written.map((due) => calendar.finishOf(Math.floor(due)));
  }
  const dues = instants.map((instant) => calendar.workUntil(Math.min(instant, horizon)));
  return {
    durations: durations.values,
    dues,
    unit: "hours",
    scale: HOUR,
    durationScale,
    dates: { calendar: settings, dues: instants },
  };
}
