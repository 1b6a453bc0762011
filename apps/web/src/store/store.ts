import type { Searcher } from "../search/searcher.js";
import { STATUS } from "./answer.js";
import { applyEdit, type Draft, type Jobs, requireJob, understand } from "./draft.js";
import { EXAMPLES } from "./examples.js";
import type { Command, Edit, JobsState, Reading, Refusal, Settings, Snapshot } from "./messages.js";
import { changeReading, describeFile, needsBytes, open, type Source } from "./open.js";
import { Planning } from "./planning.js";

/** Each step that can be undone holds a pointer for every row, so a long table gets fewer. */
const MOST_UNDOS = 50;
const MOST_REMEMBERED_ROWS = 5_000_000;

/** What describes the user's shop rather than one file, and so carries over to the next. */
const LASTING_SETTINGS = ["machines", "timeLimitMs"];
const LASTING_READING = ["start", "hours", "holidays", "timezone"];

const only = <Options extends object>(keys: readonly string[], options: Options): Partial<Options> =>
  Object.fromEntries(Object.entries(options).filter(([key]) => keys.includes(key))) as Partial<Options>;

function describeJobs(jobs: Jobs): JobsState {
  const { draft, rows, list } = jobs;
  return {
    ...describeFile(jobs),
    id: draft.id,
    count: rows.length,
    settings: draft.settings,
    calendar: list?.dates?.calendar,
    unit: list?.unit,
    sentences: list?.reading ?? [],
    notes: list?.notes ?? [],
  };
}

/** The user's jobs and their plan. It takes commands one at a time, and publishes a snapshot after each change. */
export class Store {
  jobs: Jobs | undefined;
  readonly planning: Planning;
  private readonly onSnapshot: (snapshot: Snapshot) => void;
  private earlier: Draft[] = [];
  private refused: { readonly source: Source; readonly refusal: Refusal } | undefined;
  private opening: string | undefined;
  private impossible: readonly string[] | undefined;
  private lastingSettings: Settings = {};
  private lastingCalendar: Reading = {};
  private lastFileId = 0;
  private revision = 0;
  private published: readonly unknown[] = [];

  constructor(searcher: Searcher, onSnapshot: (snapshot: Snapshot) => void) {
    this.planning = new Planning(searcher, () => this.publish());
    this.onSnapshot = onSnapshot;
  }

  /** Wait for one command to end before giving the next. */
  async run(command: Command): Promise<void> {
    await this.obey(command);
    this.publish();
  }

  private async obey(command: Command): Promise<void> {
    switch (command.type) {
      case "open":
        return this.open({
          file: command.file,
          reading: {},
          settings: this.lastingSettings,
          calendar: this.lastingCalendar,
        });
      case "example":
        return this.open({ reading: {}, settings: {}, ...EXAMPLES[command.name]() });
      case "retry": {
        const source = this.refused?.source;
        return source && this.open({ ...source, reading: changeReading(source.reading, command.reading) });
      }
      case "dismiss":
        this.refused = undefined;
        return;
      case "read":
        return this.read(command.reading);
      case "set":
        return this.set(command.settings);
      case "stop":
        return this.planning.stop();
      case "again":
        return this.jobs && this.adopt(this.jobs);
      case "undo": {
        const draft = this.earlier.pop();
        return draft && this.adopt(understand(draft));
      }
      default:
        return this.edit(command);
    }
  }

  private async open(source: Source): Promise<void> {
    this.opening = source.file.name;
    this.publish();
    const opened = await open(source, ++this.lastFileId);
    this.opening = undefined;
    this.refused = "refusal" in opened ? { source, refusal: opened.refusal } : undefined;
    if ("jobs" in opened) this.change(opened.jobs);
  }

  private async read(change: Reading): Promise<void> {
    if (!this.jobs) return;
    const { draft } = this.jobs;
    const reading = changeReading(draft.reading, change);
    if (needsBytes(change)) return this.open({ file: draft.file, reading, settings: draft.settings });
    this.change(understand({ ...draft, reading }));
    if (this.jobs.list) this.lastingCalendar = { ...this.lastingCalendar, ...only(LASTING_READING, change) };
  }

  private set(change: Settings): void {
    if (!this.jobs) return;
    const { draft } = this.jobs;
    this.lastingSettings = { ...this.lastingSettings, ...only(LASTING_SETTINGS, change) };
    this.change({ ...this.jobs, draft: { ...draft, settings: { ...draft.settings, ...change } } });
  }

  private edit(edit: Edit): void {
    const { jobs } = this;
    // The edit was made in a table, or in a row, that has gone since.
    if (jobs?.draft.id !== edit.file || (edit.type !== "add" && !jobs.rows.includes(edit.row))) return;
    if (edit.type === "require" && edit.required && this.insist(jobs, edit.row)) return;
    this.change(understand(applyEdit(jobs, edit)));
  }

  /** Requires a job with few changes to the plan in view, if there is one to go by. A job that cannot be is not. */
  private insist(jobs: Jobs, row: number): boolean {
    const { answer, isCurrent, search: interrupted } = this.planning;
    if (!jobs.list || !answer || !isCurrent) return false;
    if (answer.statusOfRow[row] !== STATUS.tardy && answer.plan.status !== "optimal") return false;
    const insisting = requireJob(jobs, jobs.list, row);
    this.remember();
    [this.jobs, this.impossible] = [insisting, undefined];
    this.planning.insist(insisting.list, jobs.draft.settings, jobs.rows.indexOf(row), (lines) => {
      this.earlier.pop();
      if (interrupted) this.adopt(jobs);
      [this.jobs, this.impossible] = [jobs, lines];
    });
    return true;
  }

  private remember(): void {
    if (!this.jobs) return;
    const { draft } = this.jobs;
    const most = Math.min(MOST_UNDOS, Math.ceil(MOST_REMEMBERED_ROWS / draft.table.rows.length));
    this.earlier = [...this.earlier, draft].slice(-most);
  }

  private change(jobs: Jobs): void {
    this.remember();
    this.adopt(jobs);
  }

  private adopt(jobs: Jobs): void {
    if (!jobs.list || jobs.draft.id !== this.jobs?.draft.id) this.planning.clear(jobs.error?.message);
    [this.jobs, this.impossible] = [jobs, undefined];
    if (jobs.list) this.planning.solve(jobs.list, jobs.draft.settings);
  }

  private publish(): void {
    const { answer, isCurrent, search, failure, covering } = this.planning;
    const sources = [this.jobs, answer];
    if (sources.some((source, place) => source !== this.published[place])) this.revision++;
    this.published = sources;
    this.onSnapshot({
      revision: this.revision,
      opening: this.opening,
      refusal: this.refused?.refusal,
      jobs: this.jobs && describeJobs(this.jobs),
      plan: answer && { ...answer.state, isCurrent },
      search: search?.log.state,
      failure,
      impossible: this.impossible,
      covering,
      canUndo: this.earlier.length > 0,
    });
  }
}
