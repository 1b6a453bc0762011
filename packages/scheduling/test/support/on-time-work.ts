import { solve } from "../../src/index.js";
import { expectOptimal, leastByLoads } from "./reference.js";

/** The on-time work that the algorithm finds for jobs given as [duration, due]. It is checked against a plain table. */
export function onTimeWork(algorithm, pairs, machines = 1) {
  const jobs = pairs.map(([duration, due]) => ({ duration, due }));
  const result = solve(jobs, { algorithm, machines });
  expectOptimal(jobs, result, leastByLoads(jobs, { objective: "time", machines }));
  return result.onTime.reduce((work, { start, end }) => work + end - start, 0);
}
