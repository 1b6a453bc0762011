import { symbolIn } from "./chunk.js";
import { Cursor } from "./cursor.js";
import { Chunk, type Rope } from "./nodes.js";
import { same } from "./same.js";

/** Comparing this many symbols takes about as long as one step through the tree. */
const SYMBOLS_PER_STEP = 8;

/** On how many of their next `most` symbols two chunks agree, each repeated without end. */
function agreement(a: Chunk, fromA: number, b: Chunk, fromB: number, most: number, backward: boolean): number {
  let atA = fromA;
  let atB = fromB;
  for (let agreed = 0; agreed < most; agreed++) {
    if (symbolIn(a, backward ? a.length - 1 - atA : atA) !== symbolIn(b, backward ? b.length - 1 - atB : atB)) {
      return agreed;
    }
    if (++atA === a.length) atA = 0;
    if (++atB === b.length) atB = 0;
  }
  return most;
}

/**
 * The number of symbols on which `a` from `i` and `b` from `j` agree. It steps over nodes that are the same, and
 * opens the others. That is right for any two ropes, and takes O(depth) steps for two parse trees of one family.
 *
 * @param backward Whether to read from the end, and count `i` and `j` from there.
 * @returns Nothing if it takes more than `patience` steps.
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
  for (let matched = 0, steps = 0; steps < patience; steps++) {
    const x = ours.node;
    const y = theirs.node;
    const span = Math.min(ours.extent, theirs.extent);
    if (ours.offset !== theirs.offset || !same(x, y)) {
      if (!(x instanceof Chunk && y instanceof Chunk)) {
        (x instanceof Chunk || (y.length > x.length && !(y instanceof Chunk)) ? theirs : ours).open();
        continue;
      }
      // Two periodic strings that agree for the sum of their periods agree throughout (Fine and Wilf).
      const decisive = Math.min(span, x.length + y.length);
      const agreed = agreement(x, ours.offset, y, theirs.offset, decisive, backward);
      if (agreed < decisive) return matched + agreed;
      steps += Math.floor(decisive / SYMBOLS_PER_STEP);
    }
    matched += span;
    if (matched === most) return most;
    ours.skip(span);
    theirs.skip(span);
  }
  return undefined;
}
