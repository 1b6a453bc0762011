import { findColumns } from "../columns/find-columns.js";
import { unitOfColumn } from "../columns/layout.js";
import { findUnitColumn } from "../columns/unit-column.js";
import { noteUnmodelled } from "../columns/unmodelled.js";
import { BadValue, FileError } from "../errors.js";
import { given, type ReadOptions } from "../options.js";
import { type Cell, nameRow, type Table, textOf } from "../table/table.js";
import { type NumberStyle, parseNumber, withoutCurrency } from "../values/number.js";
import { parseYesNo } from "../values/yes-no.js";
import { Cells } from "./cells.js";
import { describeReading, noteNamesakes, notePriority } from "./describe.js";
import { noteDoubts } from "./doubts.js";
import { findNamed, type JobList, type NamedJob } from "./job-list.js";
import { selectRows } from "./rows.js";
import { numberStyle } from "./styles.js";
import { readTimes } from "./times.js";

function parseWeight(cell: Cell, style: NumberStyle): number {
  const weight =
    typeof cell === "number"
      ? cell
      : (parseNumber(textOf(cell), style) ?? parseNumber(withoutCurrency(textOf(cell)), style));
  if (weight !== undefined && weight >= 0 && weight < Infinity) return weight;
  throw new BadValue("is not a weight. Write a number, zero or more, or leave the column out with --ignore.");
}

/**
 * Understands a table as jobs. It guesses nothing in silence: what cannot be told is an error that names the option to
 * give, and what was assumed is in the list's `notes`. The table is not changed.
 *
 * O(cells) time.
 * @throws {@link FileError} with the first bad cells, or with the columns or options that must be settled.
 * @example
 * const list = readJobs(table, { start: "2027-01-08 09:00", hours: "Mon-Fri 09:00-17:00", unit: "hours" });
 */
export function readJobs(table: Table, options: ReadOptions = {}): JobList {
  const layout = findColumns(table, options);
  const { id, duration, due, dueTime, weight, required } = layout.columns;
  if (layout.problems.length > 0 || duration === undefined || due === undefined) throw new FileError(layout.problems);
  const { rows, notes: rowNotes } = selectRows(table, layout);
  const cells = new Cells(table, layout.headings, rows);
  const numbers = numberStyle(cells, weight === undefined ? [duration, due] : [duration, due, weight], options);
  const weights = weight === undefined ? undefined : cells.numbers(weight, (cell) => parseWeight(cell, numbers));
  const flags = required === undefined ? undefined : cells.numbers(required, (cell) => Number(parseYesNo(cell)));
  const units = {
    units: findUnitColumn(table, layout, options),
    durationUnit: options.unit ?? unitOfColumn(table, layout, duration),
    dueUnit: unitOfColumn(table, layout, due),
  };
  const { durations, dues, ...times } = readTimes(
    cells,
    layout,
    { duration, due, dueTime, ...units },
    numbers,
    options,
  );

  const jobs = new Array<NamedJob>(rows.length);
  for (let index = 0; index < rows.length; index++) {
    const name = id === undefined ? String(index + 1) : textOf(cells.at(index, id)) || nameRow(table, rows[index]);
    const job: NamedJob = weights
      ? { id: name, duration: durations[index], due: dues[index], weight: weights[index] }
      : { id: name, duration: durations[index], due: dues[index] };
    jobs[index] = flags?.[index] ? { ...job, required: true } : job;
  }
  for (const name of options.require ?? []) {
    const index = findNamed({ table, jobs, rows }, name, "require");
    jobs[index] = { ...jobs[index], required: true };
  }
  const reading = describeReading(table, layout, jobs.length, times.dates, options);
  const notes = [
    ...(table.notes ?? []),
    ...rowNotes,
    ...new Set(cells.notes),
    ...noteDoubts(cells, layout, times.dates !== undefined, options),
    ...noteUnmodelled(table, layout, options),
    ...notePriority(layout, options),
    ...noteNamesakes(table, jobs, rows),
  ];
  return { table, layout, options: given(options), jobs, rows, ...times, reading, notes };
}
