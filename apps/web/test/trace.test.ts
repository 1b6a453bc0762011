import { solve } from "@tardy/scheduling";
import fc from "fast-check";
import { expect, test } from "vitest";
import { traceJobs } from "../src/how/trace.js";

const job = fc.record({
  name: fc.constant("A"),
  duration: fc.integer({ min: 1, max: 9 }),
  due: fc.integer({ min: 1, max: 40 }),
});

test("the frames tell the truth about each step, and end at the optimum within 2P + 1 insertions", () => {
  const property = fc.property(fc.array(job, { minLength: 1, maxLength: 6 }), (jobs) => {
    const { frames, total } = traceJobs(jobs);
    let [reachable, insertions] = [[0], 0];
    for (const { kind, job: current, set, inserted, removed, steps } of frames) {
      expect(set).toEqual(reachable);
      if (!current) continue;
      const differs = (place: number) => set.includes(place) !== set.includes(place - current.duration);
      for (const step of steps) {
        for (let place = step.from; place < step.to; place++) expect(differs(place)).toBe(step.kind !== "jump");
      }
      if (kind !== "cap") continue;
      const added = set.map((own) => own + current.duration).filter((own) => !set.includes(own));
      const all = [...set, ...added].sort((a, b) => a - b);
      expect([inserted, removed]).toEqual([added, all.filter((own) => own > current.due)]);
      [reachable, insertions] = [all.filter((own) => own <= current.due), insertions + added.length];
    }
    expect(frames.at(-1).insertions).toBe(insertions);
    expect(insertions).toBeLessThanOrEqual(2 * total + 1);
    expect(total - reachable.at(-1)).toBe(solve(jobs).cost);
  });
  fc.assert(property, { seed: 1, numRuns: 60 });
});
