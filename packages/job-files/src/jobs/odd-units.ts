import { type Layout, labelsOf } from "../columns/layout.js";
import { isScaled } from "../columns/multiples.js";
import { otherUnitOf, unitOfHeading } from "../columns/names.js";
import { refusal } from "../errors.js";
import type { ReadOptions } from "../options.js";
import { nameTable, type Table } from "../table/table.js";
import { quote } from "../text.js";
import type { Amounts } from "./amounts.js";

const KNOWN = "seconds, minutes, hours or days";

const hasBareNumbers = ({ values, hasUnit }: Amounts): boolean =>
  values.some((value, index) => !hasUnit[index] && Math.abs(value) > 0);

/**
 * Bare numbers under "Duration (weeks)" or "Due (100 h)" must not pass for another unit, such as the other column's.
 * Weeks and their like do as long as nothing is converted.
 *
 * @param dues Nothing if they are dates.
 * @throws FileError
 */
export function checkUnitsConvert(
  table: Table,
  layout: Layout,
  [durations, dues]: readonly [Amounts, Amounts | undefined],
  { unit, hasCalendar }: Pick<ReadOptions, "unit"> & { hasCalendar: boolean },
): void {
  const columns = (dues ? [durations, dues] : [durations]).map((amounts) => {
    const labels = labelsOf(table, layout, amounts.column);
    const given = amounts === durations ? unit : undefined;
    const known = given ?? labels.map(unitOfHeading).find(Boolean);
    const other = known ? undefined : labels.map(otherUnitOf).find(Boolean);
    const name = quote(labels.filter(Boolean).join(" "));
    return { amounts, name, other, unit: known ?? other, scaled: !given && labels.some(isScaled) };
  });
  const units = new Set(columns.flatMap((column) => column.unit?.replace(/s$/, "") ?? []));
  for (const { amounts, name, other, scaled } of columns) {
    if (!(scaled || other) || !hasBareNumbers(amounts)) continue;
    const refuse = (fault: string, advice = ""): never => {
      throw refusal(
        `${nameTable(table)}: ${fault}. Write the times in ${KNOWN}, and say which in the heading.${advice}`,
      );
    };
    if (scaled) {
      const advice = amounts === durations ? " If they are in one of those already, give --unit." : "";
      refuse(`${name} counts in a multiple or a part of a unit, which Tardy does not convert`, advice);
    }
    if (units.size > 1) refuse(columns.map((column) => `${column.name} is in ${column.unit}`).join(", and "));
    if (hasCalendar || columns.some((column) => column.amounts.hasUnit.includes(1)))
      refuse(`${name} is in ${other}, which Tardy does not convert`);
  }
}
