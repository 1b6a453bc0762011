import { expect, test } from "vitest";
import { checkSchedule, InputError } from "../src/index.js";

const jobs = [
  { id: "a", duration: 0.1, due: 0.3 },
  { id: "b", duration: 0.2, due: 0.3, required: true },
  { id: "c", duration: 4, due: 1 },
];
const a = { index: 0, machine: 0, start: 0, end: 0.1 };
const b = { index: 1, machine: 0, start: 0.1, end: 0.3 };
const sound = { onTime: [b, a], tardy: [{ index: 2 }], cost: 4 };

test("passes a sound plan in any order, and works out its cost", () => {
  expect(checkSchedule(jobs, sound)).toEqual({ valid: true, cost: 4, faults: [] });
  expect(checkSchedule(jobs, { onTime: [b] }, { objective: "count" })).toMatchObject({ valid: true, cost: 2 });
});

test.each([
  ["unknown-job", { tardy: [{ index: 2 }, { index: 3 }] }, []],
  ["repeated", { tardy: [{ index: 2 }, { index: 0 }] }, [0]],
  ["missing", { tardy: [] }, [2]],
  ["machine", { onTime: [{ ...a, machine: 1 }, b] }, [0]],
  ["start", { onTime: [{ ...a, start: -0.1, end: 0 }, b] }, [0]],
  ["duration", { onTime: [{ ...a, end: 0.05 }, b] }, [0]],
  ["late", { onTime: [a, { ...b, start: 0.2, end: 0.4 }] }, [1]],
  ["overlap", { onTime: [a, { ...b, start: 0.05, end: 0.25 }] }, [0, 1]],
  ["required", { onTime: [a], tardy: undefined, cost: 4.2 }, [1]],
  ["cost", { cost: 3 }, []],
])("finds a fault of the kind %s", (kind, change, indices) => {
  expect(checkSchedule(jobs, { ...sound, ...change })).toMatchObject({ valid: false, faults: [{ kind, indices }] });
});

test("refuses what is not a plan", () => {
  expect(() => checkSchedule(jobs, {})).toThrow(InputError);
});
