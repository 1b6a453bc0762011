import { BadValue, refusal } from "../errors.js";
import { decodeAs, decodeUnicode } from "../table/encoding.js";
import { fold, quote } from "../text.js";
import { parseDate, type SettleOrder } from "../values/date.js";
import { monthOf } from "../values/date-words.js";

const LONGEST_RANGE_DAYS = 3660;
const MOST_HOLIDAYS = 100_000;
const MOST_CELLS = 2 * MOST_HOLIDAYS;
const LONGEST_ENTRY = 200;
const MOST_WORDS_IN_RANGE = 9;

/** The comma of "Jan 8, 2027" parts nothing. */
const SEPARATOR = /[;\t]|,(?! ?\d{4}(?![-/.\d]))/;
const RANGE_HEADER = /\b(from|start|begin|first|von|debut|desde)[^,;\t]*[,;\t] ?(to|end|until|last|bis|fin|hasta)/;

const mayBeDate = (cell: string): boolean =>
  /\d\D+\d|\d{5}/.test(cell) ||
  (/\d/.test(cell) &&
    fold(cell)
      .split(/[^a-z]+/)
      .some(monthOf));

/** The dates of a file's lines, without its title, its headings and the holidays' names. */
function datesInFile(lines: readonly string[][]): string[] {
  const top = lines.slice(
    0,
    Math.max(
      0,
      lines.findIndex((cells) => cells.some(mayBeDate)),
    ),
  );
  const hasRanges = top.some((cells) => RANGE_HEADER.test(fold(cells.join().slice(0, LONGEST_ENTRY))));
  return lines.slice(top.length).flatMap((cells) => {
    // A number before the date counts the rows. One after it, as in 2027-12-24,25, may be a day, and must get an error.
    const dates = cells.filter((cell, at) => mayBeDate(cell) || (/^\d+$/.test(cell) && mayBeDate(cells[at - 1] ?? "")));
    if (dates.length === 0) return cells.filter((cell) => /\d/.test(cell));
    if (dates.length !== 2) return dates;
    const range = dates.join("..");
    if (hasRanges) return [range];
    if (cells.length === 2 || dates.some((date) => /[a-z]/i.test(date))) return dates;
    const advice = `Write ${quote(range)} for a range, or give each day a line.`;
    throw refusal(`--holidays: ${quote(cells.join())} may be two days or a range. ${advice}`, "holidays");
  });
}

/** The dates and ranges of a list of holidays, or of a file of them. */
export function holidayEntries(holidays: string | Uint8Array): string[] {
  const isFile = typeof holidays !== "string";
  const text = isFile ? (decodeUnicode(holidays) ?? decodeAs(holidays, "windows-1252") ?? "") : holidays;
  if (text.split(/[\r\n;\t,]/, MOST_CELLS + 1).length > MOST_CELLS)
    throw refusal("--holidays has too many entries.", "holidays");
  const lines = text
    .replace(/#.*|"/g, "")
    .split(/[\r\n]+/)
    .map((line) =>
      line
        .split(SEPARATOR)
        .map((cell) => cell.trim().slice(0, LONGEST_ENTRY))
        .filter(Boolean),
    );
  const dates = isFile ? datesInFile(lines) : [];
  return dates.length > 0 ? dates : lines.flat();
}

function rangeOf(text: string, settle: SettleOrder): [first: number, last: number] | undefined {
  const ends = text.split(/ ?\.\. ?| to | [-–] /).map((end) => parseDate(end, settle));
  const [first, last] = [ends[0], ends.at(-1)];
  if (!first || !last || ends.length > 2) return undefined;
  if (first.time || last.time)
    throw new BadValue("has a time of day, but a holiday is a whole day. Leave the time out.");
  if (last.day < first.day || last.day - first.day > LONGEST_RANGE_DAYS) {
    throw new BadValue("must run forwards, and for at most ten years.");
  }
  return [first.day, last.day];
}

/** A date or a range, and perhaps a name after it, or before it with a colon. */
function parseEntry(entry: string, settle: SettleOrder): [first: number, last: number] {
  const withoutName = entry.replace(/^\D+: */, "").replace(/(?<=\d)[ :](\d\. )?\D*$/, "");
  const range = withoutName.split(" ").length <= MOST_WORDS_IN_RANGE ? rangeOf(withoutName, settle) : undefined;
  if (!range) throw new BadValue("is not a date. Write 2027-12-24, or 2027-12-24..2027-12-31 for a range.");
  return range;
}

/** Days from 1970. @throws FileError for an entry that is not a date or a range of them. */
export function parseHolidays(entries: readonly string[], settle: SettleOrder): Set<number> {
  const days = new Set<number>();
  for (const entry of entries) {
    try {
      const [first, last] = parseEntry(entry, settle);
      for (let day = first; day <= last; day++) days.add(day);
    } catch (error) {
      if (!(error instanceof BadValue)) throw error;
      throw refusal(`--holidays: ${quote(entry)} ${error.message}`, error.option ?? "holidays");
    }
    if (days.size > MOST_HOLIDAYS) throw refusal("--holidays has too many days.", "holidays");
  }
  return days;
}
