import { checkInteger, read, resultLength } from "../input.js";
import { Meter } from "../meter.js";
import type { Options, Vector } from "../types.js";

function bigProduct(a: Vector, b: Vector, options: Options): bigint[] {
  const meter = new Meter(options);
  const result = new Array<bigint>(resultLength(a, b)).fill(0n);
  const x = read("a", a, { integers: true }, meter).values;
  const y = read("b", b, { integers: true }, meter).values;
  for (let i = 0; i < x.length; i++) {
    for (let j = 0; j < y.length; j++) result[i + j] += BigInt(x[i]) * BigInt(y[j]);
    meter.spend(50 * y.length);
  }
  return result;
}

/** Entry k is the sum of `a[i] * b[j]` with i + j = k, in floating point. */
export function convolve(a: Vector, b: Vector, options: Options = {}): Float64Array {
  const meter = new Meter(options);
  const result = new Float64Array(resultLength(a, b));
  const x = read("a", a, {}, meter).values;
  const y = read("b", b, {}, meter).values;
  for (let i = 0; i < x.length; i++) {
    for (let j = 0; j < y.length; j++) result[i + j] += x[i] * y[j];
    meter.spend(y.length);
  }
  return result;
}

/** {@link convolve} for integers, exactly. */
export function convolveExact(a: Vector, b: Vector, options: Options = {}): Float64Array {
  const result = Float64Array.from(bigProduct(a, b, options), Number);
  if (!result.every(Number.isSafeInteger)) throw new RangeError("The product of a and b has an entry past 2^53.");
  return result;
}

/** {@link convolve} for integers, modulo any `modulus` below 2^32. */
export function convolveMod(a: Vector, b: Vector, modulus: number, options: Options = {}): Uint32Array {
  checkInteger("modulus", modulus, 1, 2 ** 32 - 1);
  const big = BigInt(modulus);
  return Uint32Array.from(bigProduct(a, b, options), (sum) => Number(((sum % big) + big) % big));
}
