import { refusal } from "../errors.js";
import { LONGEST_HEADING } from "../limits.js";
import type { ReadOptions } from "../options.js";
import { nameTable } from "../table/table.js";
import { quote } from "../text.js";
import { parseTime } from "../values/date.js";
import { normalise } from "../values/number.js";
import type { Cells } from "./cells.js";

const OFFSET = /(?<![a-z])(?:utc|gmt)(?: ?([-+]) ?(\d[\d:]*))?(?![a-z])/i;
/** In brackets, since a word such as "EST" is otherwise as likely to mean "estimated". */
const ZONE_NAME =
  /[([](?:[ECMP][SD]?T|[CEW]ES?T|MES?Z|[BIJK]ST|A[CEW][SD]T|(?:Africa|America|Asia|Australia|Europe|Pacific)\/[\w/-]+)[)\]]/;

/**
 * The seconds east of UTC that a heading such as "Due (UTC+1)" gives the times below it.
 *
 * @throws FileError if it names a zone, as "Due (EST)" does, and the options do not. Such a name has several meanings.
 */
export function offsetOfHeading(
  { table, headings, notes }: Cells,
  { due, dueTime = due }: { due: number; dueTime: number | undefined },
  { timezone }: ReadOptions,
): number | undefined {
  for (const column of new Set([dueTime, due])) {
    const heading = normalise(headings[column].slice(0, LONGEST_HEADING));
    const [written, sign = "+", digits = "0"] = OFFSET.exec(heading) ?? [];
    const offset = written ? parseTime(`00:00${sign}${digits}`)?.offset : undefined;
    if (offset !== undefined) return offset;
    if (!written && !ZONE_NAME.test(heading)) continue;
    const fault = `${quote(heading)} names a time zone`;
    if (timezone === undefined)
      throw refusal(`${nameTable(table)}: ${fault}. Give it in full, as in --timezone America/New_York.`, "timezone");
    notes.push(`${fault}. Its times were read in that of --timezone, ${quote(timezone)}.`);
  }
  return undefined;
}
