// Columns that say something for which Tardy has no place. One that can forbid a plan is refused; the others get a note.
import type { ReadOptions } from "../options.js";
import { type Cell, type Table, textOf } from "../table/table.js";
import { listOf } from "../text.js";
import { columnsWhere } from "./cells-below.js";
import { columnsIgnored, type Layout, nameColumn, referToColumn } from "./layout.js";
import { coreOf, meaningOf } from "./names.js";

const STAGE =
  "(?:plan|planned|scheduled|sched|target|requested|required|expected|est|estimated|baseline|basic|early|job|task|order|production|geplante[rs]?|soll|eck|dat[ae](?:de|di)?|fecha(?:de)?)*";
const WHEN = "(?:date|time|dat(?:um)?|day|termin|zeit|at|on|from|prevue?)*";
/** "Actual start" and "Started" tell of the past, and "Start by" of the due date, so they are not among these. */
const START = new RegExp(`^${STAGE}(?:starts?|starting|begin[ns]?|anfang|debut|inicio|inizio|начало)${WHEN}$`);
const END = new RegExp(`^${STAGE}(?:end[es]?|eind|finish|stop|completion|fine?|fim|окончание)${WHEN}$`);
const PREDECESSORS =
  /^(?:(?:immediate)?predecessors?|precedences?|preceding|dependenc(?:y|ies)|depends(?:on)?|dependenton|(?:is)?blockedby|prerequisites?|successors?|vorganger|nachfolger|predecesseurs?|predecesoras?|predecessori)(?:ids?|jobs?|tasks?)?$|^(?:must)?(?:run|start|come)?after(?:job|task|order)$|^after$/;
const SET_UP = /^(?:setup|changeover|makeready|rust(?:zeit|en))(?:time|duration)?$/;
const MACHINE = /^(?:assigned)?(?:machine|maschine|workcent(?:er|re)|arbeitsplatz|resource)(?:s|id|no|nr|names?)?$/;
const NOTHING = /^(?:[-–—0]|n\/?a|no|none|null|false|keine?|\[\])$/i;

const ALL_READY = "Tardy takes every job to be ready at the start";

type Columns = Omit<Layout, "problems">;

const hasDigit = (cell: Cell): boolean => /\d/.test(String(cell));
const saysSomething = (cell: Cell): boolean => textOf(cell) !== "" && !NOTHING.test(textOf(cell));

/** The columns of each kind that are not empty, and that no field and no option has taken. */
function findUnmodelled(
  table: Table,
  { headerRow, headings, columns }: Columns,
  options: ReadOptions,
): Record<"releases" | "starts" | "predecessors" | "setUps" | "machines", number[]> & { isEarlierPlan: boolean } {
  // A first column is taken for the name only for want of a better one, which must not hide what it is.
  const read = Object.values({ ...columns, ...(options.columns?.id === undefined && { id: -1 }) });
  const ignored = columnsIgnored(headings, options.ignore);
  const unread = [...headings.keys()].filter((column) => !read.includes(column));
  const spare = unread.filter((column) => !ignored.includes(column));
  const cores = headings.map(coreOf);
  const called = (pattern: RegExp): number[] => spare.filter((column) => pattern.test(cores[column]));
  const [hasDigits, isFilled] = [hasDigit, saysSomething].map((holds) => columnsWhere(table, headerRow, holds));
  return {
    releases: spare.filter((column) => meaningOf(headings[column])?.role === "release" && hasDigits(column)),
    starts: called(START).filter(hasDigits),
    predecessors: called(PREDECESSORS).filter(isFilled),
    setUps: called(SET_UP).filter((column) => hasDigits(column) && isFilled(column)),
    machines: called(MACHINE).filter(isFilled),
    // Starts beside ends that are not the due dates are a plan, ours or another tool's, which the new one replaces.
    isEarlierPlan: unread.some((column) => END.test(cores[column])),
  };
}

/** A complaint for each column that a plan might violate. `--ignore` settles it. */
export function refuseUnmodelled(table: Table, layout: Columns, options: ReadOptions): string[] {
  const { releases, starts, predecessors, isEarlierPlan } = findUnmodelled(table, layout, options);
  const complain = (columns: number[], fault: string): string[] =>
    columns.map((column) => {
      const advice = `To plan without them, give --ignore ${referToColumn(layout.headings, column)}.`;
      return `the column ${nameColumn(layout.headings, column)} ${fault}. ${advice}`;
    });
  return [
    ...complain(releases, `looks like release dates, but ${ALL_READY}`),
    ...complain(isEarlierPlan ? [] : starts, `may be release dates, before which a job cannot begin, but ${ALL_READY}`),
    ...complain(predecessors, "looks like dependencies between jobs, but Tardy may run the jobs in any order"),
  ];
}

/** Notes on the columns that a planner may expect to count. */
export function noteUnmodelled(table: Table, layout: Columns, options: ReadOptions): string[] {
  const { starts, setUps, machines } = findUnmodelled(table, layout, options);
  const note = (columns: number[], reason: string): string[] =>
    columns.length > 0 ? [`Left out ${listOf(columns, (own) => nameColumn(layout.headings, own))}: ${reason}.`] : [];
  return [
    ...note(starts, `starts that come with ends are taken for an earlier plan, and ${ALL_READY}`),
    ...note(setUps, "set-up times count only if they are part of the durations"),
    ...note(
      starts.length > 0 ? [] : machines,
      "any job may run on any machine, and --machines says how many there are",
    ),
  ];
}
