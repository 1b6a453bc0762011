import { agreement } from "./agreement.js";
import { Cursor } from "./cursor.js";
import { Chunk, Pair, type Rope } from "./nodes.js";
import { same } from "./same.js";

/** Comparing two chunks takes about as long as opening this many pairs. */
const CHUNK_EFFORT = 6;

/**
 * The number of symbols on which `a` from `i` and `b` from `j` agree. It steps over nodes that are the same, and
 * opens the others. That is right for any two ropes, and takes O(depth) steps for two parse trees of one family.
 *
 * @param backward Whether to read from the end, and count `i` and `j` from there.
 * @returns Nothing once the pairs that it has opened and the chunks that it has compared exceed `patience`.
 */
export function matchLength(
  a: Rope,
  i: number,
  b: Rope,
  j: number,
  backward: boolean,
  patience: number,
): number | undefined {
  const most = Math.min(a.length - i, b.length - j);
  if (most === 0) return 0;
  const ours = new Cursor(a, i, backward);
  const theirs = new Cursor(b, j, backward);
  for (let matched = 0, effort = 0; effort <= patience; ) {
    const x = ours.node;
    const y = theirs.node;
    const span = Math.min(ours.extent, theirs.extent);
    if (ours.offset !== theirs.offset || !same(x, y)) {
      if (!(x instanceof Chunk && y instanceof Chunk)) {
        const larger = x instanceof Chunk || (y.length > x.length && !(y instanceof Chunk)) ? theirs : ours;
        if (larger.node instanceof Pair) effort++;
        larger.open();
        continue;
      }
      // Two periodic strings that agree for the sum of their periods agree throughout (Fine and Wilf).
      const decisive = Math.min(span, x.length + y.length);
      const agreed = agreement(x, ours.offset, y, theirs.offset, decisive, backward);
      if (agreed < decisive) return matched + agreed;
      effort += CHUNK_EFFORT;
    }
    matched += span;
    if (matched === most) return most;
    ours.skip(span);
    theirs.skip(span);
  }
  return undefined;
}
