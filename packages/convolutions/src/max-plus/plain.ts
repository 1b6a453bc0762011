import type { Problem } from "./problem.js";

export function plainMaxPlus({ a: { values: a }, b: { values: b }, result, meter }: Problem): void {
  meter.expect(a.length * b.length);
  for (let j = 0; j < b.length; j++) {
    if (b[j] === -Infinity) continue;
    const end = Math.min(a.length, result.length - j);
    for (let i = 0; i < end; i++) if (a[i] + b[j] > result[i + j]) result[i + j] = a[i] + b[j];
    meter.spend(a.length);
  }
}
