import fc from "fast-check";
import { expect, test } from "vitest";
import { ROW_HEIGHT, rowWindow } from "../src/ui/row-window.js";

const VISIBLE = 12;

test("a few rows cover the view at any scroll position, and both ends can be reached", () => {
  const counts = fc.oneof(fc.nat(40), fc.nat(2_000_000));
  const property = fc.property(counts, fc.double({ min: 0, max: 1, noNaN: true }), (count, share) => {
    const start = rowWindow(count, VISIBLE, 0);
    const height = start.to * ROW_HEIGHT + start.below;
    const most = Math.max(0, height - VISIBLE * ROW_HEIGHT);
    expect([start.from, start.above, rowWindow(count, VISIBLE, most).to]).toEqual([0, 0, count]);
    expect(height).toBeLessThan(17_000_000);

    for (const scrollTop of [share * most, (1 - share) * most]) {
      const { from, to, above, below } = rowWindow(count, VISIBLE, scrollTop);
      const drawn = (to - from) * ROW_HEIGHT;
      expect(to - from).toBeLessThan(40);
      expect(Math.abs(above + drawn + below - height)).toBeLessThan(1);
      expect(above).toBeLessThanOrEqual(scrollTop + 1);
      expect(above + drawn).toBeGreaterThanOrEqual(Math.min(height, scrollTop + (VISIBLE - 1) * ROW_HEIGHT));
    }
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});
