import { clamp } from "../../format.js";

/** The part of a chart that is in view, in fractions of the whole. */
export interface Zoom {
  readonly from: number;
  readonly span: number;
}

export const WHOLE: Zoom = { from: 0, span: 1 };

/** At the deepest zoom a job of average length is wider than the window. */
export const leastSpan = (jobs: number): number => 1 / Math.max(64, 4 * jobs);

/** Moves by `step` widths of the window. */
export const panned = ({ from, span }: Zoom, step: number): Zoom => ({
  from: clamp(from + step * span, 0, 1 - span),
  span,
});

/** Magnifies by `factor`. What lies at `anchor`, a fraction of the window, stays there. */
export function zoomed({ from, span }: Zoom, factor: number, anchor: number, least: number): Zoom {
  const next = clamp(span / factor, least, 1);
  return { from: clamp(from + anchor * (span - next), 0, 1 - next), span: next };
}
