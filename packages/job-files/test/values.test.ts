import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { BadValue } from "../src/errors.js";
import { ascendingOrder } from "../src/numbers.js";
import { dateParser, parseDate } from "../src/values/date.js";
import { parseDuration } from "../src/values/duration.js";
import { parseNumber } from "../src/values/number.js";
import { SEEDED } from "./support.js";

const unsettled = () => {
  throw new BadValue("cannot be told");
};
const styleOf = (settle, fixed?) => ({
  fixed,
  settle,
  clockInMinutes: false,
  dayLength: () => 86400,
  weekLength: () => 604800,
});
const STRICT = styleOf(unsettled);
const pad = (value) => String(value).padStart(2, "0");

/** Valid texts with a few characters put in, changed or taken out. */
const garbled = (...texts) =>
  fc
    .tuple(
      fc.constantFrom(...texts),
      fc.array(fc.tuple(fc.nat(30), fc.nat(2), fc.constantFrom("", ..."0159:.,-/+ TZehmp'٣\0")), { maxLength: 3 }),
    )
    .map(([text, edits]) => edits.reduce((own, [at, cut, put]) => own.slice(0, at) + put + own.slice(at + cut), text));

function outcomeOf(parse) {
  try {
    return parse();
  } catch (error) {
    if (error instanceof BadValue) return undefined;
    throw error;
  }
}

describe("numbers", () => {
  test("are read back from every locale's spelling", () => {
    const locales = fc.constantFrom(
      ["en-US", "point"],
      ["en-IN", "point"],
      ["de-CH", "point"],
      ["de-DE", "comma"],
      ["fr-FR", "comma"],
      ["sv-SE", "comma"],
    );
    const property = fc.property(
      fc.integer({ min: -1e12, max: 1e12 }),
      fc.nat(4),
      locales,
      (units, places, [locale, mark]) => {
        const value = units / 10 ** places;
        const text = value.toLocaleString(locale, { maximumFractionDigits: places });
        expect(parseNumber(text, styleOf(unsettled, mark))).toBe(value);
        expect(
          parseNumber(
            text,
            styleOf(() => mark),
          ),
        ).toBe(value);
        expect([value, undefined]).toContain(outcomeOf(() => parseNumber(text, STRICT)));
      },
    );
    fc.assert(property, SEEDED);
  });

  test.each([
    ["0,125", 0.125],
    ["1234.567", 1234.567],
    ["1.234.567", 1234567],
    [".5", 0.5],
    ["1,5E+03", 1500],
    ["(5)", -5],
    ["５", 5],
    ['="12"', 12],
  ])("%s says its own mark", (text, value) => expect(parseNumber(text, STRICT)).toBe(value));

  test.each(["1,234", "12.500", "-1,234", "1e999"])("%s is not guessed", (text) => {
    expect(() => parseNumber(text, STRICT)).toThrow(BadValue);
  });

  test.each(["", ".", "1.2.3", "1,23,4", "1 5", "0x10", "NaN", "Infinity", "10²", "5%"])("%j is none", (text) => {
    expect(parseNumber(text, STRICT)).toBeUndefined();
  });

  test("are sorted stably", () => {
    const keys = fc.oneof(
      fc.array(fc.integer({ min: -3, max: 3 })),
      fc.array(fc.maxSafeNat()),
      fc.array(fc.maxSafeInteger()),
      fc.array(fc.float({ noNaN: true, min: -9, max: 9 })),
    );
    const property = fc.property(keys, (own) => {
      expect([...ascendingOrder(Float64Array.from(own))]).toEqual([...own.keys()].sort((a, b) => own[a] - own[b]));
    });
    fc.assert(property, SEEDED);
  });
});

describe("durations", () => {
  test("mean the same in every spelling", () => {
    const property = fc.property(fc.nat(500), fc.nat(59), fc.nat(59), (h, m, s) => {
      for (const text of [
        `${h}:${pad(m)}`,
        `${h}h${pad(m)}`,
        `${h}h ${m}m`,
        `${h} Hours and ${m} minutes`,
        `${60 * h + m} min`,
        `PT${h}H${m}M`,
      ]) {
        expect(parseDuration(text, STRICT), text).toBe(3600 * h + 60 * m);
      }
      for (const text of [
        `${h}:${pad(m)}:${pad(s)}`,
        `${h}h${m}m${s}s`,
        `${Math.floor(h / 24)} days, ${h % 24}:${pad(m)}:${pad(s)}`,
      ]) {
        expect(parseDuration(text, STRICT), text).toBe(3600 * h + 60 * m + s);
      }
      expect(parseDuration(`${h},${pad(m)} Std.`, STRICT)).toBe(3600 * h + 36 * m);
    });
    fc.assert(property, SEEDED);
  });

  test.each(["1:75", "1:3", "30m 1h", "1h 1h", "1h 5", "P1M", "PT", "P", "2 months", "h", "1-2 h", "about 1h"])(
    "%s is none",
    (text) => {
      expect(parseDuration(text, STRICT)).toBeUndefined();
    },
  );

  test("that are garbled give a finite number or are refused", () => {
    const property = fc.property(garbled("1:30:00", "1h 30min", "PT1.5H30M", "2 days, 4:00:00", "1,234.5"), (text) => {
      for (const parse of [parseDuration, parseNumber])
        expect(Number.isFinite(outcomeOf(() => parse(text, STRICT)) ?? 0), text).toBe(true);
    });
    fc.assert(property, { ...SEEDED, numRuns: 3000 });
  });
});

describe("dates", () => {
  const days = fc.integer({ min: 10957, max: 47000 });
  const spell = (day, locale, options) =>
    new Date(day * 864e5).toLocaleDateString(locale, { ...options, timeZone: "UTC" });

  test("are read back from the spellings of many locales", () => {
    const locales = fc.constantFrom("en-US", "en-GB", "de-DE", "fr-FR", "es-ES", "it-IT", "nl-NL", "pt-BR");
    const property = fc.property(
      days,
      locales,
      fc.constantFrom("short", "medium", "long"),
      (day, locale, dateStyle) => {
        const text = spell(day, locale, { dateStyle });
        expect(
          parseDate(text, () => (locale === "en-US" ? "mdy" : "dmy")),
          text,
        ).toEqual({ day });
        expect(parseDate(spell(day, locale, { dateStyle: "full" }), unsettled)).toEqual({ day });
        expect(parseDate(spell(day, "ja-JP", { dateStyle: "long" }), unsettled)).toEqual({ day });
      },
    );
    fc.assert(property, { ...SEEDED, numRuns: 150 });
  });

  test.each(["en-GB", "de-DE", "fr-FR", "es-ES", "it-IT", "nl-NL", "pt-BR"])(
    "in %s must have the right weekday",
    (locale) => {
      for (const weekday of ["short", "long"]) {
        for (let day = 20826; day < 20833; day++) {
          for (let named = 20826; named < 20833; named++) {
            const text = `${spell(named, locale, { weekday })} ${spell(day, "en-GB", { dateStyle: "short" })}`;
            const parse = () => parseDate(text, () => "dmy");
            if (named === day) expect(parse(), text).toEqual({ day });
            else expect(parse, text).toThrow(/^says \w+day, but 2027-01-\d\d is a \w+day/);
          }
        }
      }
    },
  );

  test.each([
    ["2027-01-08T15:04:05.250Z", 54245, 0],
    ["2027-01-08 15:04:05-05:30", 54245, -19800],
    ["20270108T150405", 54245, undefined],
    ["Fri, 8 Jan 2027 15:04:05 GMT+0100", 54245, 3600],
    ["January 8th, 2027 at 3 p.m.", 54000, undefined],
    ["8-Jan-27 12:30 AM", 1800, undefined],
    ["8. Januar 2027, 15.30 Uhr", 55800, undefined],
    ["2027/1/8 24:00", 86400, undefined],
  ])("%s has a time", (text, time, offset) => expect(parseDate(text, unsettled)).toEqual({ day: 20826, time, offset }));

  test.each([
    "2027-02-29",
    "2027-13-01",
    "2027-01-08 25:00",
    "2027-01-08 13:00 pm",
    "2027-01-08 15:00 EST",
    "2027-01-08 15",
    "03/04/2027",
  ])("%s is refused", (text) => expect(() => parseDate(text, unsettled)).toThrow(BadValue));

  test("that are garbled give a real date or are refused, the same with a memory as without", () => {
    const remembering = dateParser(() => "dmy");
    const texts = garbled(
      "2027-01-08 15:00",
      "2027-01-08T15:00+01:00",
      "8/1/2027 3 pm +01:00",
      "Jan 8, 2027 3:00 pm",
      "2027-01-09",
    );
    const property = fc.property(texts, (text) => {
      const date = outcomeOf(() => parseDate(text, () => "dmy"));
      expect(
        outcomeOf(() => remembering(text)),
        text,
      ).toEqual(date);
      if (date)
        expect(
          Number.isInteger(date.day) && (date.time ?? 0) <= 86400 && Math.abs(date.offset ?? 0) <= 50400,
          text,
        ).toBe(true);
    });
    fc.assert(property, { ...SEEDED, numRuns: 5000 });
  });
});
