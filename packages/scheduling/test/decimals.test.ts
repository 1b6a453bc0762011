import { describe, expect, test } from "vitest";
import { DecimalTotal } from "../src/input/decimal-total.js";
import { decimalExcess, EXCESS_ERROR } from "../src/input/excess.js";
import { Step } from "../src/input/step.js";
import { forSeeds, pick } from "./support/lists.js";

// Every double, and every decimal that prints one, is a whole number of 10^-1074.
const PLACES = 1074;
const powers = Array.from({ length: 1400 }, (_, exponent) => 10n ** BigInt(exponent));
const nearestTo = (units) => Number(`${units}e-${PLACES}`);
const size = (units) => (units < 0n ? -units : units);

function printed(value) {
  const [mantissa, exponent] = value.toExponential().split("e");
  const digits = mantissa.replace(".", "");
  return BigInt(digits) * powers[PLACES + Number(exponent) - digits.length + 1];
}

function binary(value) {
  let [whole, halvings] = [value, 0n];
  for (; !Number.isInteger(whole); whole *= 2) halvings++;
  return (BigInt(whole) * powers[PLACES]) / 2n ** halvings;
}

function nudged(value, places) {
  const doubles = Float64Array.of(value);
  new BigInt64Array(doubles.buffer)[0] += BigInt(places);
  return doubles[0] >= 0 && doubles[0] < Infinity ? doubles[0] : value;
}

const fraction = (draw) => (draw(0, 2 ** 26 - 1) * 2 ** 27 + draw(0, 2 ** 27 - 1)) / 2 ** 53;

const KINDS = [
  (draw) => draw(0, 1000) / pick(draw, [1, 3, 7, 10, 60, 100, 3600]),
  (draw) => draw(0, 1000) * 0.1,
  (draw) => fraction(draw) * 10 ** draw(-8, 8),
  (draw) => Math.fround(fraction(draw) * 1000),
  (draw) => draw(1, 2 ** 20) * 2 ** draw(-40, 60),
  (draw) => Math.round(fraction(draw) * 2 ** draw(50, 60)) / pick(draw, [1, 2, 4]),
  (draw) => nudged(2 ** draw(-1074, 1000), draw(-1, 1)),
  (draw) => nudged(Number(`${draw(1, 20)}e${draw(-323, 300)}`), draw(-2, 2)),
  (draw) => fraction(draw) * 2 ** draw(-1074, 1000),
  (draw) => draw(0, 50) * Number.MIN_VALUE,
];

test("the excess of a number's decimal is within its stated error", () => {
  forSeeds(200, (draw) => {
    for (const kind of KINDS) {
      for (let round = 0; round < 10; round++) {
        const value = kind(draw);
        const error = size(binary(decimalExcess(value)) - (printed(value) - binary(value)));
        if (error > binary(Math.max(value * EXCESS_ERROR, Number.MIN_VALUE))) expect.fail(`It is off for ${value}.`);
      }
    }
  });
  expect(decimalExcess(0.1)).toBeCloseTo(-5.551115123125783e-18, 28);
});

describe("a decimal total", () => {
  test("rounds and compares as the exact sum does, also where that is a tie", () => {
    forSeeds(600, (draw) => {
      const kinds = [pick(draw, KINDS), pick(draw, KINDS)].slice(draw(0, 1));
      const total = new DecimalTotal(12);
      for (let run = 0; run < 2; run++, total.clear()) {
        for (let count = 0, exact = 0n; count < 12; count++) {
          const term = pick(draw, kinds)(draw);
          total.add(term);
          exact += printed(term);
          if (draw(0, 2) > 0) continue;
          const limit = nudged(nearestTo(exact), pick(draw, [-1, 0, 0, 1]));
          expect([total.value, total.isAtMost(limit)]).toEqual([nearestTo(exact), exact <= printed(limit)]);
        }
      }
    });
  });

  test("sees a term that is too small for a pair of doubles", () => {
    const total = new DecimalTotal(3);
    for (const term of [2 ** 53, 1]) total.add(term);
    expect(total.value).toBe(2 ** 53);
    total.add(1e-40);
    expect(total.value).toBe(2 ** 53 + 2);
  });

  test("does not drift over many terms", () => {
    const total = new DecimalTotal(100_000);
    for (let count = 0; count < 100_000; count++) total.add(0.1);
    expect([total.value, total.isAtMost(10_000), total.isAtMost(-1)]).toEqual([10_000, true, false]);
  });
});

test("a step counts as exact division does, also at and beside a multiple", () => {
  forSeeds(3000, (draw) => {
    const length = pick(draw, KINDS)(draw) || 1;
    const step = new Step(length);
    const count = Math.floor(fraction(draw) * 2 ** pick(draw, [1, 4, 10, 30, 45, 52]));
    const multiple = nearestTo(BigInt(count) * printed(length));
    expect(step.times(count)).toBe(multiple);
    const values = [multiple, count * length, nudged(multiple, draw(-9, 9)), pick(draw, KINDS)(draw)];
    for (const value of values.filter((each) => each / length < 2 ** 52)) {
      const whole = printed(value) / printed(length);
      const rest = printed(value) % printed(length);
      expect([step.countIn(value, false), step.countIn(value, true)]).toEqual(
        [whole, rest > 0n ? whole + 1n : whole].map(Number),
      );
    }
  });
});
