import type { Meter } from "../meter.js";

/** A loop looks at the meter whenever its counter has these bits all zero. */
const METER_MASK = 2 ** 14 - 1;
export const SMAWK_STEPS_PER_ROW = 24;

/**
 * Row maxima of the matrix whose entry in row t and column u is `heights[u] + concave[t - u]`, by the algorithm of
 * Aggarwal, Klawe, Moran, Shor and Wilber. Once a later column has caught up with an earlier one it stays ahead, so the
 * best column never moves left.
 *
 * Only a band of the matrix exists. Padding it with -Infinity would tie entries and break that order, so a column
 * counts as worst of all before its band starts, and as beaten by any later one after its band ends.
 *
 * One object serves many matrices with the same concave vector.
 */
export class Smawk {
  /** The columns' indices, ascending, for the caller to fill; the lists of the deeper levels follow them. */
  readonly columns: Int32Array;
  /** Each column's height, beside its index. */
  readonly heights: Float64Array;
  /** The maxima of the last `solve`, `-Infinity` for a row with no entry. */
  readonly maxima: Float64Array;
  /** For each row, its best column. */
  private readonly best: Int32Array;
  private readonly concave: Float64Array;
  private readonly meter: Meter;

  constructor(concave: Float64Array, mostColumns: number, mostRows: number, meter: Meter) {
    const room = mostColumns + mostRows + 1;
    meter.hold(12 * (room + mostRows));
    this.columns = new Int32Array(room);
    this.heights = new Float64Array(room);
    this.maxima = new Float64Array(mostRows);
    this.best = new Int32Array(mostRows);
    this.concave = concave;
    this.meter = meter;
  }

  /** O(rows) time, with at least one and at most `rows` columns. */
  solve(columns: number, rows: number): void {
    this.solveLevel(0, columns, 1, rows);
  }

  /** Solves the rows `stride - 1, 2·stride - 1, …` among the columns listed from `from` to `to`. */
  private solveLevel(from: number, to: number, stride: number, rows: number): void {
    if (stride > rows) return;
    const reduced = stride > 1 && to - from > REDUCE_RATIO * (rows / stride);
    const start = reduced ? to : from;
    const end = reduced ? this.reduce(from, to, stride, rows) : to;
    this.solveLevel(start, end, 2 * stride, rows);
    this.interpolate(start, end, stride, rows);
  }

  /** Lists, after `to`, at most one column for each row, among them every best one. Returns the list's end. */
  private reduce(from: number, to: number, stride: number, rows: number): number {
    const { columns, heights, concave, meter } = this;
    const width = concave.length;
    let end = to;
    // The first row in which the top of the stack can still be best.
    let row = -1;
    for (let at = from; at < to; at++) {
      const column = columns[at];
      const height = heights[at];
      while (row >= column) {
        const lag = row - columns[end - 1];
        if (lag < width && heights[end - 1] + concave[lag] > height + concave[row - column]) break;
        end--;
        row -= stride;
      }
      if (row + stride < rows) {
        columns[end] = column;
        heights[end++] = height;
        row += stride;
      }
      if ((at & METER_MASK) === METER_MASK) meter.spend(6 * METER_MASK);
    }
    meter.spend(6 * ((to - from) & METER_MASK));
    return end;
  }

  /** Solves every other row of a level, between the best columns of its neighbours. */
  private interpolate(from: number, to: number, stride: number, rows: number): void {
    const { columns, heights, concave, maxima, best, meter } = this;
    const width = concave.length;
    let at = from;
    let done = 0;
    for (let row = stride - 1; row < rows; row += 2 * stride) {
      const bound = row + stride < rows ? best[row + stride] : columns[to - 1];
      let maximum = -Infinity;
      let chosen = columns[at];
      for (; ; at++) {
        const column = columns[at];
        const lag = row - column;
        if (lag >= width) chosen = column;
        else if (lag >= 0 && heights[at] + concave[lag] >= maximum) {
          maximum = heights[at] + concave[lag];
          chosen = column;
        }
        if (column >= bound) break;
      }
      maxima[row] = maximum;
      best[row] = chosen;
      if ((++done & METER_MASK) === 0) meter.spend(12 * METER_MASK);
    }
    meter.spend(12 * (done & METER_MASK) + 10);
  }
}

const REDUCE_RATIO = 1;
