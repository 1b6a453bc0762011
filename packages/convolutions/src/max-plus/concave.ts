import type { Meter } from "../meter.js";
import { tuning } from "../tuning.js";
import { raiseShifted } from "./plain.js";
import type { Problem } from "./problem.js";
import { SMAWK_STEPS_PER_ROW, Smawk } from "./smawk.js";
import { readSteps } from "./steps.js";

/** The convolution of `a` with `width` zeros, cut at `length`: the maximum of a sliding window. O(n + width). */
function widen(a: Float64Array, width: number, length: number, meter: Meter): Float64Array {
  if (width === 1) return a;
  const maxima = meter.noEntries(Math.min(length, a.length + width - 1));
  // A window is the end of one block of `width` entries and the start of the next.
  const count = Math.min(a.length, maxima.length);
  meter.pass(maxima.length, 2, (from, to) => {
    let running = from > 0 ? maxima[from - 1] : -Infinity;
    for (let i = from, inBlock = from % width; i < to; i++) {
      if (inBlock === 0) running = -Infinity;
      if (i < count && a[i] > running) running = a[i];
      maxima[i] = running;
      if (++inBlock === width) inBlock = 0;
    }
  });
  let carried = -Infinity;
  meter.pass(count, 2, (from, to) => {
    let running = carried;
    for (let i = count - 1 - from, inBlock = i % width; i >= count - to; i--) {
      if (a[i] > running) running = a[i];
      if (i + width <= maxima.length && running > maxima[i + width - 1]) maxima[i + width - 1] = running;
      if (inBlock-- > 0) continue;
      inBlock = width - 1;
      running = -Infinity;
    }
    carried = running;
  });
  return maxima;
}

/** Writes the convolution of `a` with `heights` placed `step` apart. Each residue class is one concave convolution. */
function convolveClasses(
  a: Float64Array,
  heights: Float64Array,
  step: number,
  result: Float64Array,
  meter: Meter,
): void {
  if (Math.min(heights.length, result.length / step) <= tuning.stepLoopUpTo) {
    for (let index = 0; index < heights.length && index * step < result.length; index++) {
      raiseShifted(result, a, index * step, heights[index], meter);
    }
    return;
  }
  const length = Math.min(a.length, result.length);
  const smawk = new Smawk(heights, Math.ceil(length / step), Math.ceil(result.length / step), meter);
  for (let residue = 0; residue < Math.min(step, length); residue++) {
    let count = 0;
    meter.pass(Math.ceil((length - residue) / step), 3, (from, to) => {
      const { columns, heights: columnHeights } = smawk;
      let filled = count;
      for (let column = from, i = residue + from * step; column < to; column++, i += step) {
        if (a[i] === -Infinity) continue;
        columns[filled] = column;
        columnHeights[filled++] = a[i];
      }
      count = filled;
    });
    if (count === 0) continue;
    const rows = Math.min(Math.ceil((result.length - residue) / step), smawk.columns[count - 1] + heights.length);
    smawk.solve(count, rows);
    meter.pass(rows, 3, (from, to) => {
      const { maxima } = smawk;
      for (let row = from, k = residue + from * step; row < to; row++, k += step) result[k] = maxima[row];
    });
  }
}

/** The method of Axiotis and Tzamos, as Hermelin, Molter and Shabtay state it. O(n + m). */
export function concaveMaxPlus(problem: Problem, step: number): void {
  const steps = readSteps(problem, step);
  const { a, meter } = problem;
  if (!steps || steps.start >= problem.result.length) return;
  const { start, heights, width, lastWidth } = steps;
  const result = problem.result.subarray(start);
  meter.expect((SMAWK_STEPS_PER_ROW + 10) * result.length);

  // A last step that is cut short goes in by itself.
  const lastOffset = (heights.length - 1) * step;
  const cutShort = lastWidth < width && lastOffset + lastWidth < result.length;
  const whole = cutShort ? heights.subarray(0, -1) : heights;
  meter.scope(() => convolveClasses(widen(a.values, width, result.length, meter), whole, step, result, meter));
  if (!cutShort) return;
  const widened = widen(a.values, lastWidth, result.length - lastOffset, meter);
  raiseShifted(result, widened, lastOffset, heights[heights.length - 1], meter);
}
