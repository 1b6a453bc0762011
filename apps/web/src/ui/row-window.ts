import { clamp } from "../format.js";

export const ROW_HEIGHT = 40;
/** Rows kept beyond each edge, for quick scrolling and for the Tab key. */
const SPARE_ROWS = 4;
/** Browsers cut off an element at 17 million pixels or more. A longer table scrolls faster instead. */
const MOST_PIXELS = 8_000_000;

export interface RowWindow {
  readonly from: number;
  readonly to: number;
  /** The empty pixels that stand for the other rows. */
  readonly above: number;
  readonly below: number;
}

/** Which of `count` rows to draw, when there is room to see `visible` of them. */
export function rowWindow(count: number, visible: number, scrollTop: number): RowWindow {
  const [full, viewport] = [count * ROW_HEIGHT, visible * ROW_HEIGHT];
  const height = Math.min(full, MOST_PIXELS);
  const scrolled = clamp(scrollTop, 0, Math.max(0, height - viewport));
  const position = height < full ? (scrolled / (height - viewport)) * (full - viewport) : scrolled;
  const first = Math.floor(position / ROW_HEIGHT);
  const firstTop = scrolled - (position - first * ROW_HEIGHT);
  const from = first - clamp(Math.floor(firstTop / ROW_HEIGHT), 0, SPARE_ROWS);
  const above = Math.max(0, firstTop - (first - from) * ROW_HEIGHT);
  const to = Math.min(count, first + visible + SPARE_ROWS, from + Math.floor((height - above + 0.5) / ROW_HEIGHT));
  return { from, to, above, below: Math.max(0, height - above - (to - from) * ROW_HEIGHT) };
}
