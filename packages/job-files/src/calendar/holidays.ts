import { BadValue, refusal } from "../errors.js";
import { decodeAs, decodeUnicode } from "../table/encoding.js";
import { quote } from "../text.js";
import { parseDate, type SettleOrder } from "../values/date.js";

const LONGEST_RANGE_DAYS = 3660;
const MOST_HOLIDAYS = 100_000;
const MOST_WORDS_IN_RANGE = 9;

/** The entries of a list of holidays. In a file, an entry without a digit is a heading or a holiday's name. */
export function holidayEntries(holidays: string | Uint8Array): string[] {
  const isFile = typeof holidays !== "string";
  const text = isFile ? (decodeUnicode(holidays) ?? decodeAs(holidays, "windows-1252") ?? "") : holidays;
  const entries = text
    .replace(/#.*|"/g, "")
    // The comma of "Jan 8, 2027" parts nothing.
    .split(/[\r\n;\t]|,(?! ?\d{4}(?![-/.\d]))/, 2 * MOST_HOLIDAYS + 1)
    .map((entry) => entry.trim());
  if (entries.length > 2 * MOST_HOLIDAYS) throw refusal("--holidays has too many entries.", "holidays");
  const dates = entries.filter((entry) => (isFile ? /\d/.test(entry) : entry !== ""));
  return dates.length > 0 ? dates : entries.filter(Boolean);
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

/** A date or a range, and perhaps a name after it. */
function parseEntry(entry: string, settle: SettleOrder): [first: number, last: number] {
  const withoutName = entry.replace(/(?<=\d)[ :]\D*$/, "");
  const range = withoutName.split(" ").length <= MOST_WORDS_IN_RANGE ? rangeOf(withoutName, settle) : undefined;
  if (!range) throw new BadValue("is not a date. Write 2027-12-24, or 2027-12-24..2027-12-31 for a range.");
  return range;
}

/** Days from 1970. @throws FileError for an entry that is not a date or a range of them. */
export function parseHolidays(entries: readonly string[], settle: SettleOrder): Set<number> {
  const days = new Set<number>();
  for (const entry of entries) {
    try {
      const [first, last] = parseEntry(entry.slice(0, 200), settle);
      for (let day = first; day <= last; day++) days.add(day);
    } catch (error) {
      if (!(error instanceof BadValue)) throw error;
      throw refusal(`--holidays: ${quote(entry)} ${error.message}`, error.option ?? "holidays");
    }
    if (days.size > MOST_HOLIDAYS) throw refusal("--holidays has too many days.", "holidays");
  }
  return days;
}
