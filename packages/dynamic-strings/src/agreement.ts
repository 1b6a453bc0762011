import { isWide, symbolIn } from "./chunk.js";
import type { Chunk } from "./nodes.js";

/** Up to this many symbols are compared one by one. For more, the engine's own comparison of strings is faster. */
const FEW_SYMBOLS = 12;

/** The chunk's code units for `count` symbols from `start`, going round as often as it takes. */
function unrolled({ text, length }: Chunk, start: number, count: number, backward: boolean): string {
  const turns = Math.ceil((start + count) / length);
  const from = backward ? turns * length - start - count : start;
  const units = text.length / length;
  return (turns === 1 ? text : text.repeat(turns)).slice(from * units, (from + count) * units);
}

/** On how many of their next `most` symbols two chunks agree, each repeated without end. */
export function agreement(a: Chunk, fromA: number, b: Chunk, fromB: number, most: number, backward: boolean): number {
  const first = isWide(a) === isWide(b) ? Math.min(most, FEW_SYMBOLS) : most;
  const agreed = agreementBySymbol(a, fromA, b, fromB, first, backward);
  if (agreed < first || first === most) return agreed;
  const [x, y] = [unrolled(a, fromA, most, backward), unrolled(b, fromB, most, backward)];
  return x === y ? most : Math.floor(commonUnits(x, y, backward) / (isWide(a) ? 2 : 1));
}

/** The code units that two different strings of one length have in common at one end, by bisection. */
function commonUnits(x: string, y: string, backward: boolean): number {
  let from = 0;
  let to = x.length;
  while (to - from > FEW_SYMBOLS) {
    const middle = (from + to) >> 1;
    const start = backward ? middle : from;
    const end = backward ? to : middle;
    if ((x.slice(start, end) === y.slice(start, end)) === backward) to = middle;
    else from = middle;
  }
  if (backward) {
    while (x.charCodeAt(to - 1) === y.charCodeAt(to - 1)) to--;
    return x.length - to;
  }
  while (x.charCodeAt(from) === y.charCodeAt(from)) from++;
  return from;
}

function agreementBySymbol(a: Chunk, fromA: number, b: Chunk, fromB: number, most: number, backward: boolean): number {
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
