import { solve } from "@tardy/scheduling";
import { expect, test } from "vitest";
import { comparePlans } from "../src/index.js";

test("two plans differ by the jobs that change sides, and by an exact cost", () => {
  const [kiln, glaze, pack] = [
    { duration: 0.3, due: 0.3 },
    { duration: 0.1, due: 0.3 },
    { duration: 1, due: 5 },
  ];
  const [before, after] = [solve([kiln, glaze, pack]), solve([kiln, { ...glaze, required: true }, pack])];
  expect(comparePlans(before, after)).toEqual({ rise: 0.2, proven: true, givesWay: [0], gains: [1] });
  expect(comparePlans(before, { ...before, status: "feasible" })).toEqual({
    rise: 0,
    proven: false,
    givesWay: [],
    gains: [],
  });
});
