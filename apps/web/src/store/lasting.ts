import type { FileError } from "@tardy/job-files";
import type { Reading, Settings } from "./messages.js";

const SETTINGS = ["machines", "timeLimitMs"];
const CALENDAR = ["start", "hours", "holidays", "timezone"];

/** What the user has set that describes the shop rather than one file, and so carries over to the next. */
export interface Lasting {
  readonly settings: Settings;
  readonly calendar: Reading;
}

const only = <Options extends object>(keys: readonly string[], options: Options): Partial<Options> =>
  Object.fromEntries(Object.entries(options).filter(([key]) => keys.includes(key))) as Partial<Options>;

export const withSettings = (lasting: Lasting, change: Settings): Lasting => ({
  ...lasting,
  settings: { ...lasting.settings, ...only(SETTINGS, change) },
});

/** What `error` blames is left out, or it would have the next file refused. */
export function withReading(lasting: Lasting, change: Reading, error: FileError | undefined): Lasting {
  const sound = CALENDAR.filter((key) => !error?.problems.some(({ option }) => option === key));
  return { ...lasting, calendar: { ...lasting.calendar, ...only(sound, change) } };
}
