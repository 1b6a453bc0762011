/** Hashes have 30 bits, which every engine stores without boxing. */
export const HASH_MASK = 2 ** 30 - 1;

/** Stirs a 32-bit value into a running hash. */
export function mix(hash: number, value: number): number {
  const product = Math.imul(hash ^ value, 0x9e3779b1);
  return Math.imul(product ^ (product >>> 15), 0x85ebca6b) ^ (product >>> 13);
}

/** The hash of `count` copies of something, for any safe integer. */
export const mixCount = (hash: number, count: number): number =>
  mix(mix(mix(1, hash), count | 0), (count / 2 ** 32) | 0) & HASH_MASK;
