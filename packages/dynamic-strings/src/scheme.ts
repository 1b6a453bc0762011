import { HASH_MASK, mix } from "./hash.js";

/** Thresholds. A family copies them when it is made, so tests override them just before. */
export const TUNING = {
  /** The most symbols in a chunk of a parse tree. Chunks of random text are half as long on average. */
  window: 96,
  /** The effort of a comparison before it has the ropes parsed. It covers two paths down a long rope and a few chunks. */
  patience: 72,
  /** The bits of each hash that are used. Fewer make hashes collide. */
  hashMask: HASH_MASK,
};

/** How one family parses its strings. Trees made under different schemes have nothing in common. */
export interface Scheme extends Readonly<typeof TUNING> {
  readonly deterministic: boolean;
  readonly salt: number;
}

export function createScheme(deterministic: boolean, seed?: number): Scheme {
  const drawn = deterministic ? 0 : (seed ?? Math.floor(Math.random() * 2 ** 32));
  return { ...TUNING, deterministic, salt: mix(mix(0x2545f491, drawn | 0), (drawn / 2 ** 32) | 0) };
}
