import type { Result } from "@tardy/scheduling";
import type { JobList } from "../jobs/job-list.js";
import { Timeline } from "../jobs/timeline.js";
import { given } from "../options.js";
import { unicodeEscape } from "../text.js";
import { TextSink } from "./text-sink.js";

/** Goes up when a field changes its meaning or goes away. `readPlan` must go on reading every earlier version. */
export const FORMAT_VERSION = 1;

/** The options without which `check` would read other jobs from the same file. The calendar has a field of its own. */
export const SAVED_OPTIONS = [
  "format",
  "encoding",
  "sheet",
  "instance",
  "jobs",
  "columns",
  "ignore",
  "unit",
  "decimal",
  "dateOrder",
  "require",
] as const;

/** JSON in which nothing is left for a terminal to obey. */
const stringify = (value: unknown): string =>
  JSON.stringify(value).replace(/[\x7f-\x9f\u2028-\u202e\u2066-\u2069]/g, unicodeEscape);

const stringifyText = (text: string): string => (/^[ !#-[\]-~]*$/.test(text) ? `"${text}"` : stringify(text));

/** One job to a line, so that a plan can be edited and compared by lines. */
export function writeJson(list: JobList, plan: Result): Uint8Array<ArrayBuffer> {
  const { status, objective, machines, algorithm, stats } = plan;
  const timeline = new Timeline(list);
  const options = given(Object.fromEntries(SAVED_OPTIONS.map((key) => [key, list.options[key]])));
  const head = given({
    formatVersion: FORMAT_VERSION,
    status,
    objective,
    machines,
    cost: timeline.cost(plan.cost, objective),
    lowerBound: timeline.cost(plan.lowerBound, objective),
    unit: list.unit,
    calendar: list.dates?.calendar,
    options: Object.keys(options).length > 0 ? options : undefined,
    notes: list.notes.length > 0 ? list.notes : undefined,
    algorithm,
    stats,
  });
  const sink = new TextSink();
  sink.write("{\n");
  for (const [key, value] of Object.entries(head)) sink.write(`  "${key}": ${stringify(value)},\n`);
  const writeList = <Entry extends { index: number }>(
    key: string,
    entries: readonly Entry[],
    rest: (entry: Entry) => string,
  ): void => {
    sink.write(`  "${key}": [`);
    for (let place = 0; place < entries.length; place++) {
      const entry = entries[place];
      const id = stringifyText(list.jobs[entry.index].id);
      sink.write(`${place > 0 ? "," : ""}\n    {"index":${entry.index},"id":${id}${rest(entry)}}`);
    }
    sink.write(entries.length > 0 ? "\n  ]" : "]");
  };
  const time = (moment: number): string | number => (list.dates ? `"${timeline.exact(moment)}"` : moment);
  writeList(
    "onTime",
    plan.onTime,
    (entry) =>
      `,"machine":${entry.machine},"start":${time(timeline.start(entry))},"end":${time(timeline.end(entry.end))}`,
  );
  sink.write(",\n");
  writeList("tardy", plan.tardy, () => "");
  sink.write("\n}\n");
  return sink.finish();
}
