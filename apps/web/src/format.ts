export const formatCount = (count: number): string => count.toLocaleString("en-US");

export const countOf = (count: number, noun: string): string =>
  `${formatCount(count)} ${noun}${count === 1 ? "" : "s"}`;

/** To two or three digits, in the unit that suits. */
export function formatMs(ms: number): string {
  const [value, unit] = ms >= 999.5 ? [ms / 1000, "s"] : [ms, "ms"];
  return `${Number(value.toPrecision(value < 10 ? 2 : 3))} ${unit}`;
}

export const clamp = (value: number, least: number, most: number): number => Math.max(least, Math.min(most, value));

/** The whole numbers from `from` up to, and without, `to`. */
export const range = (from: number, to: number): number[] =>
  Array.from({ length: Math.max(0, to - from) }, (_, step) => from + step);

export const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));
