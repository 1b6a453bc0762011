import { BadValue } from "../errors.js";
import type { DateOrder } from "../options.js";
import { fold } from "../text.js";
import { monthOf, splitWeekday, WEEKDAYS, weekdayOf } from "./date-words.js";
import { LONGEST_VALUE, normalise } from "./number.js";
import { DAY, HOUR, MINUTE } from "./units.js";

/** A date as it is written, in no time zone yet. */
export interface WrittenDate {
  /** Days from 1970-01-01. */
  readonly day: number;
  /** Seconds from midnight, if there is a time. */
  readonly time: number | undefined;
  /** Seconds east of UTC, if the text says. */
  readonly offset: number | undefined;
}

/** The order for a date such as 03/04/2027. @throws BadValue if that cannot be told. */
export type SettleOrder = (text: string) => DateOrder;

const FIRST_YEAR = 1900;
const MOST_REMEMBERED = 200_000;

const YEAR_FIRST = /^(\d{4})[-/.年] ?(\d\d?)[-/.月] ?(\d\d?)(?!\d)[日.]?/;
const COMPACT = /^((?:19|20|99)\d\d)(\d\d)(\d\d)(?!\d)/;
const YEAR_LAST = /^(\d\d?)[-/.] ?(\d\d?)[-/.] ?(\d{4}|\d\d)(?![\d:])/;
const DAY_MONTH = /^(\d\d?)(?:st|nd|rd|th|er)?[-/. ]*(?:of |de )?([a-z]{3,})[-/., ]*(?:de )?(\d{4}|\d\d)(?![\d:])/;
const MONTH_DAY = /^([a-z]{3,})[-/. ]*(\d\d?)(?:st|nd|rd|th)?[-/., ]+(\d{4}|\d\d)(?![\d:])/;
const YEAR_MONTH = /^(\d{4})[-/. ]([a-z]{3,})[-/. ](\d\d?)(?!\d)/;
const WITHOUT_YEAR =
  /^(?:\d\d?(?:st|nd|rd|th)?[-/. ]*([a-z]{3,})\.?|([a-z]{3,})[-/. ]*\d\d?(?:st|nd|rd|th)?|\d\d?\/\d\d?|\d\d?\.\d\d?\.)$/;
const BEFORE_TIME = /^(?:t|,? (?:at |um |a |- |@ )?)/;
const TIME =
  /^(\d\d?)(?:([:.h]?)(\d\d)(?:\2(\d\d)(?:[.,]\d+)?)?)? ?(?:([ap])\.? ?m\.?|(h|uhr))? ?(z|utc|gmt)? ?(?:([-+])(\d\d?):?(\d\d)?)?(?:\[[\w/+-]+\])?$/;

/** A time of day such as 15:00, 3 pm or 15:00:00+01:00, in lower case; or nothing. 24:00 is the day's end. */
export function parseTime(text: string): Omit<WrittenDate, "day"> | undefined {
  const parts = TIME.exec(text);
  if (!parts) return undefined;
  const [, hourText, , minutes, seconds = "0", half, word, utc, sign, offsetHours, offsetMinutes = "0"] = parts;
  let hour = Number(hourText);
  if (half ? hour < 1 || hour > 12 : minutes === undefined && !word) return undefined;
  if (half) hour = (hour % 12) + (half === "p" ? 12 : 0);
  const time = hour * HOUR + Number(minutes ?? 0) * MINUTE + Number(seconds);
  if (time > DAY || Number(minutes) > 59 || Number(seconds) > 59) return undefined;
  if (!sign) return { time, offset: utc ? 0 : undefined };
  const east = Number(offsetHours) * HOUR + Number(offsetMinutes) * MINUTE;
  return east > 14 * HOUR || Number(offsetMinutes) > 59 ? undefined : { time, offset: sign === "-" ? 0 - east : east };
}

export const ORDER_NAMES: Record<DateOrder, string> = {
  dmy: "day, month, year",
  mdy: "month, day, year",
  ymd: "year, month, day",
};

function dayOf(year: number, month: number, day: number, order?: DateOrder): number {
  if (year < FIRST_YEAR) throw new BadValue(`is before the year ${FIRST_YEAR}. Correct it.`);
  const instant = Date.UTC(year, month - 1, day);
  if (month >= 1 && month <= 12 && day >= 1 && instant < Date.UTC(year, month)) return instant / (1000 * DAY);
  const fault = "is not a day of the calendar";
  throw new BadValue(
    order ? `${fault}, read as ${ORDER_NAMES[order]}. Correct it, or see --date-order.` : `${fault}. Correct it.`,
  );
}

const fullYear = (digits: string): number => Number(digits) + (digits.length <= 2 ? 2000 : 0);

function dayOfNumbers([text, first, second, third]: RegExpExecArray, settle: SettleOrder): number {
  const order = Number(first) === Number(second) && third.length === 4 ? "dmy" : settle(text);
  if (order === "dmy") return dayOf(fullYear(third), Number(second), Number(first), order);
  if (order === "mdy") return dayOf(fullYear(third), Number(first), Number(second), order);
  return dayOf(fullYear(first), Number(second), Number(third), order);
}

/** The day that `text` begins with, and how many characters write it. */
function leadingDay(text: string, settle: SettleOrder): [day: number, length: number] | undefined {
  let parts = YEAR_FIRST.exec(text) ?? COMPACT.exec(text);
  if (parts) return [dayOf(Number(parts[1]), Number(parts[2]), Number(parts[3])), parts[0].length];
  parts = YEAR_LAST.exec(text);
  if (parts) return [dayOfNumbers(parts, settle), parts[0].length];
  for (const [pattern, year, month, day] of [
    [DAY_MONTH, 3, 2, 1],
    [MONTH_DAY, 3, 1, 2],
    [YEAR_MONTH, 1, 2, 3],
  ] as const) {
    parts = pattern.exec(text);
    const number = parts && monthOf(parts[month]);
    if (parts && number) return [dayOf(fullYear(parts[year]), number, Number(parts[day])), parts[0].length];
  }
  return undefined;
}

/** Parts 202701081500, and takes off what adds nothing: the zone's name in "GMT+0100 (CET)", and the Russian for "year". */
const plainDate = (source: string): string =>
  fold(normalise(source))
    .replace(/^(20\d{6}|9999\d{4})(\d{4}|\d{6})$/, "$1t$2")
    .replace(/(?<=[-+]\d\d:?\d\d) \(\D+\)$|(?<=\d) ?г\.?/, "")
    .replace(/ (12 )?noon$/, " 12:00");

function checkHasYear(text: string): void {
  const parts = WITHOUT_YEAR.exec(text);
  const word = parts?.[1] ?? parts?.[2];
  if (parts && (word === undefined || monthOf(word)))
    throw new BadValue("is not a whole date. Write its day, month and year, as in 2027-01-08.");
}

function checkWeekday(written: number, day: number, text: string): void {
  if (weekdayOf(day) === written) return;
  const date = new Date(1000 * DAY * day).toISOString().slice(0, 10);
  const advice = `Correct the date or the weekday${YEAR_LAST.test(text) ? ", or see --date-order" : ""}.`;
  throw new BadValue(`says ${WEEKDAYS[written]}, but ${date} is a ${WEEKDAYS[weekdayOf(day)]}. ${advice}`);
}

/**
 * A date in one of the usual spellings, perhaps with a weekday, a time and an offset. Nothing if the text is not one.
 *
 * @throws BadValue for a day or a time that does not exist, for a wrong weekday, and if day and month cannot be told apart.
 */
export function parseDate(source: string, settle: SettleOrder): WrittenDate | undefined {
  if (source.length > LONGEST_VALUE) return undefined;
  const whole = plainDate(source);
  const [weekday = 0, afterWeekday = ""] = splitWeekday(whole) ?? [];
  // "Mar" is a Tuesday before a whole date, and otherwise March.
  const withWeekday = afterWeekday === "" ? undefined : leadingDay(afterWeekday, settle);
  const found = withWeekday ?? leadingDay(whole, settle);
  if (!found) {
    checkHasYear(whole);
    checkHasYear(afterWeekday);
    return undefined;
  }
  const [day, length] = found;
  const text = withWeekday ? afterWeekday : whole;
  if (withWeekday) checkWeekday(weekday, day, text);
  if (length === text.length) return { day, time: undefined, offset: undefined };
  const rest = text.slice(length);
  const clock = BEFORE_TIME.test(rest) ? parseTime(rest.replace(BEFORE_TIME, "")) : undefined;
  if (!clock && /:\d\d( ?[ap]m)? ([a-z]{1,3}t|[a-z]+\/[\w/]+)$/.test(rest))
    throw new BadValue(
      "names its time zone. Write an offset such as +01:00, or leave the name out and give --timezone.",
    );
  if (!clock) throw new BadValue("has no time of day after its date. Write one such as 15:00, 3 pm or 15:00+01:00.");
  return { day, time: clock.time, offset: clock.offset };
}

/** Where the time of day begins, if it has a colon; else the text's end. */
function startOfTime(text: string): number {
  let at = text.indexOf(":");
  while (at > 0 && text.charCodeAt(at - 1) >= 48 && text.charCodeAt(at - 1) <= 57) at--;
  return at > 0 && (text[at - 1] === " " || text[at - 1] === "T") ? at : text.length;
}

/** `parseDate` for a long column. Its days repeat and so do its times, even where no two cells are the same. */
export function dateParser(settle: SettleOrder): (text: string) => WrittenDate | undefined {
  const [byDay, byTime] = [new Map<string, WrittenDate>(), new Map<string, WrittenDate>()];
  return (text) => {
    const split = startOfTime(text);
    const [dayText, timeText] = [text.slice(0, split), text.slice(split)];
    const known = byDay.get(dayText);
    if (known && timeText === "" && known.time === undefined) return known;
    const clock = known && byTime.get(timeText);
    if (known && clock) return { day: known.day, time: clock.time, offset: clock.offset };
    const date = parseDate(text, settle);
    // A time without a colon, as in 3 pm, cannot be split off.
    if (date && (timeText === "") === (date.time === undefined)) {
      if (byDay.size < MOST_REMEMBERED) byDay.set(dayText, date);
      if (timeText !== "" && byTime.size < MOST_REMEMBERED) byTime.set(timeText, date);
    }
    return date;
  };
}

/** The weekday, if there is one, and the three numbers of a date that ends with its year. */
function numbersOf(source: string): { weekday: number | undefined; numbers: number[] } | undefined {
  const text = fold(normalise(source.slice(0, LONGEST_VALUE)));
  const [weekday, rest = text] = splitWeekday(text) ?? [];
  const parts = YEAR_LAST.exec(rest);
  // 27-01-08 is as likely to begin with its year.
  if (!parts || (parts[3].length === 2 && parts[0].includes("-"))) return undefined;
  return { weekday, numbers: [Number(parts[1]), Number(parts[2]), fullYear(parts[3])] };
}

const onlyOrder = (isDmy: boolean, isMdy: boolean): DateOrder | undefined =>
  isDmy === isMdy ? undefined : isDmy ? "dmy" : "mdy";

/** The order that a date must have, where one of its first two numbers is too large for a month. */
export function orderByNumbers(source: string): DateOrder | undefined {
  const [first = 0, second = 0] = numbersOf(source)?.numbers ?? [];
  return onlyOrder(first > 12, second > 12);
}

/** The order that a date must have, where its weekday fits only one. */
export function orderByWeekday(source: string): DateOrder | undefined {
  const { weekday, numbers: [first, second, year] = [] } = numbersOf(source) ?? {};
  if (weekday === undefined) return undefined;
  const fits = (month: number, day: number): boolean =>
    weekdayOf(Date.UTC(year, month - 1, day) / (1000 * DAY)) === weekday;
  return onlyOrder(fits(second, first), fits(first, second));
}
