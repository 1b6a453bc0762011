// Where the code departs from Stoian. Each test runs the printed rule on a small list, and then the code.
// Jobs are [duration, due], in due-date order.
import { SumCapSet } from "@tardy/sum-cap";
import { expect, test } from "vitest";
import { onTimeWork } from "../support/on-time-work.js";

test("Algorithm 4 must cut only the load that it extends", () => {
  const jobs = [
    [3, 3],
    [3, 3],
  ];
  let loads = [[0, 0]];
  for (const [duration, due] of jobs) {
    const kept = loads.filter((vector) => vector.every((load) => load <= due - duration));
    loads = loads.concat(
      kept.flatMap((vector) => vector.map((load, machine) => vector.with(machine, load + duration))),
    );
  }
  expect(Math.max(...loads.map(([first, second]) => first + second))).toBe(3);
  expect(onTimeWork("stoian", jobs, 2)).toBe(6);
});

test("the time is not Õ(n + dmax): LCE stops at mismatches that insert nothing", () => {
  // All k jobs are due at 4k and take over half of that. Each adds one total, and stops at all the earlier jobs' too.
  for (const k of [4, 16, 64]) {
    const jobs = Array.from({ length: k }, (_, job) => [4 * k - 2 * job, 4 * k]);
    let [insertions, mismatches] = [0, 0];
    const onStep = ({ kind }) => {
      if (kind === "scan") mismatches++;
    };
    const set = new SumCapSet({ limit: 4 * k, stretches: false, onStep });
    for (const [duration, due] of jobs) insertions += set.sum(duration, { upTo: due });
    expect({ insertions, mismatches }).toEqual({ insertions: k, mismatches: (k * (k + 1)) / 2 });
    expect(onTimeWork("stoian", jobs)).toBe(4 * k);
  }
});
