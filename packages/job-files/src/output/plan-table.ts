import type { Result, ScheduledJob } from "@tardy/scheduling";
import { keyOf } from "../columns/names.js";
import type { JobList } from "../jobs/job-list.js";
import { Timeline } from "../jobs/timeline.js";
import { limits } from "../limits.js";
import { type Cell, columnLetter, isBlank, tooMany } from "../table/table.js";

/** Goes before the name of one of the plan's columns if the user has a column of that name. */
export const PLAN_PREFIX = "plan ";

/** The heading of the jobs' numbers, for a file without names. */
export const NAME_HEADING = "job";

/** The headings under which the user's columns are written. */
export const userHeadings = ({ layout: { headings, columns } }: JobList): string[] =>
  headings.map(
    (heading, column) => heading || (Object.values(columns).includes(column) ? `column ${columnLetter(column)}` : ""),
  );

/** The user's own rows in running order and then the tardy ones, each with its status, machine, start and end. */
export interface PlanTable {
  readonly header: readonly string[];
  readonly length: number;
  row(place: number): Cell[];
}

/** @throws FileError if a very wide header would take the table past the limit on cells. */
export function planTable(list: JobList, { onTime, tardy }: Result): PlanTable {
  const { table, layout, jobs, rows } = list;
  const timeline = new Timeline(list);
  const own = userHeadings(list);
  while (own.at(-1) === "" && rows.every((row) => isBlank(table.rows[row][own.length - 1]))) own.pop();
  if (own.length * jobs.length > limits.cells) throw tooMany("The plan", "cells");
  const keys = new Set(own.map(keyOf));
  const unique = (name: string): string => (keys.has(keyOf(name)) ? unique(PLAN_PREFIX + name) : name);
  const { id } = layout.columns;
  const header = [
    ...(id === undefined ? [unique(NAME_HEADING)] : []),
    ...own,
    ...["status", "machine", "start", "end"].map(unique),
  ];
  const row = (place: number): Cell[] => {
    const entry: ScheduledJob | undefined = place < onTime.length ? onTime[place] : undefined;
    const { index } = entry ?? tardy[place - onTime.length];
    const source = table.rows[rows[index]];
    const cells: Cell[] = id === undefined ? [jobs[index].id] : [];
    for (let column = 0; column < own.length; column++) {
      cells.push(column === id && isBlank(source[id]) ? jobs[index].id : (source[column] ?? ""));
    }
    if (entry)
      cells.push(
        "on time",
        entry.machine + 1,
        timeline.exact(timeline.start(entry)),
        timeline.exact(timeline.end(entry.end)),
      );
    else cells.push("tardy", "", "", "");
    return cells;
  };
  return { header, length: jobs.length, row };
}
