/** Below this many keys a comparison sort beats clearing the radix sort's counters. */
const RADIX_SORT_FROM = 128;
const DIGIT_BITS = 11;
const DIGITS = 1 << DIGIT_BITS;

/** The places 0, 1, …, count − 1. */
export function places(count: number): Int32Array {
  const all = new Int32Array(count);
  for (let i = 0; i < count; i++) all[i] = i;
  return all;
}

/** Sorts `order` stably by `words`, which runs beside it. Both arrays are used up. */
function sortByWords(order: Int32Array, words: Uint32Array): Int32Array {
  const count = order.length;
  let varying = 0;
  for (let i = 1; i < count; i++) varying |= words[i] ^ words[0];
  let nextOrder: Int32Array = new Int32Array(count);
  let nextWords: Uint32Array = new Uint32Array(count);
  const starts = new Int32Array(DIGITS + 1);
  for (let shift = 0; shift < 32; shift += DIGIT_BITS) {
    if (((varying >>> shift) & (DIGITS - 1)) === 0) continue;
    starts.fill(0);
    for (let i = 0; i < count; i++) starts[((words[i] >>> shift) & (DIGITS - 1)) + 1]++;
    for (let digit = 1; digit < DIGITS; digit++) starts[digit] += starts[digit - 1];
    for (let i = 0; i < count; i++) {
      const to = starts[(words[i] >>> shift) & (DIGITS - 1)]++;
      nextOrder[to] = order[i];
      nextWords[to] = words[i];
    }
    [order, nextOrder, words, nextWords] = [nextOrder, order, nextWords, words];
  }
  return order;
}

const LOW_WORD = new Uint8Array(Uint16Array.of(1).buffer)[0] === 1 ? 0 : 1;

/**
 * The places of `keys` in ascending order of key; equal keys stay in order. Keys are zero or more, and never -0.
 *
 * O(n) time, by radix sort: the bits of such doubles are in the order of their values.
 */
export function ascendingOrder(keys: Float64Array): Int32Array {
  const count = keys.length;
  let order = places(count);
  if (count < RADIX_SORT_FROM) return order.sort((a, b) => keys[a] - keys[b] || a - b);
  const words = new Uint32Array(count);
  let small = true;
  for (let i = 0; i < count && small; i++) {
    words[i] = keys[i];
    small = words[i] === keys[i];
  }
  if (small) return sortByWords(order, words);
  const bits = new Uint32Array(keys.buffer, keys.byteOffset, 2 * count);
  for (const half of [LOW_WORD, 1 - LOW_WORD]) {
    for (let i = 0; i < count; i++) words[i] = bits[2 * order[i] + half];
    order = sortByWords(order, words);
  }
  return order;
}

/** `values` at each of `order`'s places. */
export function gather(values: Float64Array, order: ArrayLike<number>): Float64Array {
  const gathered = new Float64Array(order.length);
  for (let i = 0; i < order.length; i++) gathered[i] = values[order[i]];
  return gathered;
}
