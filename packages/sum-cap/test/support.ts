import fc from "fast-check";
import { TUNING } from "../src/tuning.js";

export const VARIANTS = [
  { name: "randomised", options: { seed: 1 } },
  { name: "deterministic", options: { deterministic: true } },
  { name: "one mismatch at a time", options: { seed: 2, stretches: false } },
  { name: "with narrow stretches", options: { seed: 3 }, tuning: { narrowest: 2, widest: 16, near: 3, unindexed: 40 } },
];

/** Checks a property under one of the variants. SEED picks other cases. */
export function holds({ options, tuning }, numRuns, arbitrary, check) {
  const usual = { ...TUNING };
  Object.assign(TUNING, tuning);
  try {
    const property = fc.property(fc.noBias(arbitrary), (drawn) => {
      check(drawn, options);
    });
    fc.assert(property, { numRuns, seed: Number(process.env.SEED ?? 1), includeErrorInReport: true });
  } finally {
    Object.assign(TUNING, usual);
  }
}
