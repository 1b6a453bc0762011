// The definitions, as double loops.

export function maxOver(a, b, term) {
  const result = Array(a.length + b.length - 1).fill(-Infinity);
  for (let i = 0; i < a.length; i++) {
    for (let j = 0; j < b.length; j++) result[i + j] = Math.max(result[i + j], term(a[i], b[j], i, j));
  }
  return result;
}

export const maxPlus = (a, b) => maxOver(a, b, (x, y) => x + y);
export const maxMin = (a, b) => maxOver(a, b, (x, y) => Math.min(x, y));
export const skewed = (a, b, skew?) => maxOver(a, b, (x, y, i, j) => Math.min(x, y + (skew ? skew[i + j] : i + j)));

export function productEntry(a, b, k) {
  let sum = 0n;
  for (let i = Math.max(0, k - b.length + 1); i <= Math.min(k, a.length - 1); i++)
    sum += BigInt(a[i]) * BigInt(b[k - i]);
  return sum;
}

export const product = (a, b) => Array.from({ length: a.length + b.length - 1 }, (_, k) => productEntry(a, b, k));

export const sums = (x, y) => [...new Set<number>(x.flatMap((u) => y.map((v) => u + v)))].sort((u, v) => u - v);
