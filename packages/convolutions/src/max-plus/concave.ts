import { withWorkspace } from "../kernels/workspace.js";
import type { Meter } from "../meter.js";
import { neverFalls } from "../sorting.js";
import { tuning } from "../tuning.js";
import { raiseShifted } from "./plain.js";
import type { Problem } from "./problem.js";
import { SMAWK_STEPS_PER_ROW, Smawk } from "./smawk.js";
import { readSteps } from "./steps.js";

/** The convolution of `a` with `width` zeros, cut at `length`: the maximum of a sliding window. O(n + width). */
function widen(a: Float64Array, width: number, length: number, meter: Meter): Float64Array {
  if (width === 1) return a;
  const maxima = meter.noEntries(Math.min(length, a.length + width - 1));
  const count = Math.min(a.length, maxima.length);
  if (neverFalls(a.subarray(0, count), meter)) {
    meter.pass(count, 1, (from, to) => maxima.set(a.subarray(from, to), from));
    return maxima.fill(a[count - 1], count);
  }
  // A window is the end of one block of `width` entries and the start of the next.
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

function copyStrided(
  source: Float64Array,
  from: number,
  fromStep: number,
  target: Float64Array,
  to: number,
  toStep: number,
  count: number,
): void {
  for (let done = 0; done < count; done++) target[to + done * toStep] = source[from + done * fromStep];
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
  const [mostColumns, mostRows] = [Math.ceil(length / step), Math.ceil(result.length / step)];
  const concave = heights.subarray(0, mostRows);
  withWorkspace(Smawk.bytes(concave.length, mostColumns, mostRows), meter, (space) => {
    const smawk = new Smawk(concave, mostColumns, mostRows, space, meter);
    for (let residue = 0; residue < Math.min(step, length); residue++) {
      const columns = Math.ceil((length - residue) / step);
      const rows = Math.min(Math.ceil((result.length - residue) / step), columns + concave.length - 1);
      meter.pass(columns, 2, (from, to) =>
        copyStrided(a, residue + from * step, step, smawk.heights, from, 1, to - from),
      );
      smawk.solve(columns, rows);
      meter.pass(rows, 2, (from, to) =>
        copyStrided(smawk.maxima, from, 1, result, residue + from * step, step, to - from),
      );
    }
  });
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
