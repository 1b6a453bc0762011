// Answers that are plainly right, for tests to hold the solvers against.
import { expect } from "vitest";
import { checkSchedule } from "../../src/index.js";

export const penalty = (job, objective) => {
  if (objective === "count") return 1;
  return objective === "time" ? job.duration : job.weight;
};

const inDueOrder = (jobs) => [...jobs].sort((a, b) => a.due - b.due);

/** The least cost over all (machines + 1)^n assignments, or Infinity if none has every required job on time. */
export function leastByEnumeration(jobs, { objective, machines = 1 }) {
  const ordered = inDueOrder(jobs);
  let least = Infinity;
  const visit = (next, loads, cost) => {
    if (next === ordered.length) {
      least = Math.min(least, cost);
      return;
    }
    const job = ordered[next];
    loads.forEach((load, machine) => {
      if (load + job.duration <= job.due) visit(next + 1, loads.with(machine, load + job.duration), cost);
    });
    if (!job.required) visit(next + 1, loads, cost + penalty(job, objective));
  };
  visit(0, new Array(machines).fill(0), 0);
  return least;
}

/** The same for longer lists, by keeping the least cost of every combination of loads. */
export function leastByLoads(jobs, { objective, machines = 1 }) {
  const keyOf = (loads) => (machines === 1 ? loads[0] : loads.join());
  let states = new Map([["start", { loads: new Array(machines).fill(0), cost: 0 }]]);
  for (const job of inDueOrder(jobs)) {
    const next = new Map();
    const reach = (loads, cost) => {
      const key = keyOf(loads);
      if (!(next.get(key)?.cost <= cost)) next.set(key, { loads, cost });
    };
    for (const { loads, cost } of states.values()) {
      if (!job.required) reach(loads, cost + penalty(job, objective));
      for (let machine = 0; machine < machines; machine++) {
        const end = loads[machine] + job.duration;
        if (end <= job.due)
          reach(
            loads.with(machine, end).sort((a, b) => a - b),
            cost,
          );
      }
    }
    states = next;
  }
  return [...states.values()].reduce((least, { cost }) => Math.min(least, cost), Infinity);
}

/** The result is a real schedule that costs what it says, and its bound and status agree with `least`. */
export function expectSound(jobs, result, least) {
  expect(checkSchedule(jobs, result).faults).toEqual([]);
  expect(result.lowerBound).toBeLessThanOrEqual(least);
  expect(result.cost).toBeGreaterThanOrEqual(least);
  expect(result.status).toBe(result.cost === result.lowerBound ? "optimal" : "feasible");
}

export function expectOptimal(jobs, result, least) {
  expectSound(jobs, result, least);
  expect({ cost: result.cost, lowerBound: result.lowerBound }).toEqual({ cost: least, lowerBound: least });
}
