/** The bytes of the result that one call of `raiseInt32` or `raiseFloat64` works on. */
export const TILE_BYTES = 128;
/** The bytes that `skipDisjoint` takes at a time, and so may read past those that it is asked about. */
export const BLOCK_BYTES = 64;

/**
 * The inner loops, which assembly/ has in SIMD and script.ts in JavaScript. They work on one buffer, in which a place
 * is an index counted in elements of the kernel's type. Complex numbers keep their real and imaginary parts apart.
 */
export interface Kernels {
  /**
   * Splits `blocks` neighbouring polynomials, each of four quarters, into their remainders by four factors. `node`
   * numbers the first one's modulus (see roots.ts). Only the first `count` places of each quarter are done.
   */
  forwardFours(re: number, im: number, quarter: number, count: number, node: number, blocks: number): void;
  /** Undoes `forwardFours`, but for a factor of 4. */
  inverseFours(re: number, im: number, quarter: number, count: number, node: number, blocks: number): void;
  /** Splits a polynomial modulo x^(2·half) - i in two, at the first `count` places of each half. */
  forwardTwos(re: number, im: number, half: number, count: number): void;
  /** Undoes `forwardTwos`, but for a factor of 2. */
  inverseTwos(re: number, im: number, half: number, count: number): void;
  /** Sets `out = kept·out + x·y/half` for `count` complex numbers, whose imaginary parts lie `half` further on. */
  addProducts(out: number, x: number, y: number, half: number, count: number, kept: 0 | 1): void;
  /** Raises each `out[t]` of one tile to `a[t - j] + b[j]`, for every j below `count`. */
  raiseInt32(out: number, a: number, b: number, count: number): void;
  raiseFloat64(out: number, a: number, b: number, count: number): void;
  /**
   * Skips bytes in which two stretches have no set bit in common. It stops less than a block before the first that
   * has one, and returns how far it came: at least `bytes` if there is none.
   */
  skipDisjoint(x: number, y: number, bytes: number): number;
}

/** The place of a view's first element in its buffer. */
export const placeOf = (view: Float64Array | Int32Array | Uint8Array): number =>
  view.byteOffset / view.BYTES_PER_ELEMENT;
