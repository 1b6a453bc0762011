import { copyChunk, isWide, sliceChunk, symbolIn } from "./chunk.js";
import { Block, Chunk, Pair, type Rope, Run } from "./nodes.js";

/** O(depth). */
export function symbolAt(rope: Rope, index: number): number {
  let node = rope;
  let at = index;
  while (!(node instanceof Chunk)) {
    if (node instanceof Pair) {
      const { left, right } = node;
      node = at < left.length ? left : right;
      if (at >= left.length) at -= left.length;
    } else if (node instanceof Run) {
      node = node.base;
      at %= node.length;
    } else {
      const { children } = node;
      let child = 0;
      while (at >= children[child].length) at -= children[child++].length;
      node = children[child];
    }
  }
  return symbolIn(node, at);
}

/** Writes the symbols `[from, to)` to `target`, each at its index plus `shift`. O(depth + to − from). */
export function copySymbols(node: Rope, from: number, to: number, target: Uint32Array, shift: number): void {
  if (node instanceof Chunk) {
    copyChunk(node, from, to, target, shift);
  } else if (node instanceof Run) {
    const period = node.base.length;
    const phase = from % period;
    const end = phase + Math.min(to - from, period);
    const start = shift + from - phase;
    copySymbols(node.base, phase, Math.min(end, period), target, start);
    if (end > period) copySymbols(node.base, 0, end - period, target, start + period);
    for (let at = from + period + shift; at < to + shift; at++) target[at] = target[at - period];
  } else {
    let start = 0;
    for (const child of node instanceof Block ? node.children : [node.left, node.right]) {
      const end = start + child.length;
      if (end > from) copySymbols(child, Math.max(from - start, 0), Math.min(to, end) - start, target, shift + start);
      if (end >= to) return;
      start = end;
    }
  }
}

/** The symbols `[from, to)` as a plain string, or nothing if one of them is past 16 bits. */
export function textOf(node: Rope, from: number, to: number): string | undefined {
  if (from === to) return "";
  if (node instanceof Chunk) {
    if (!isWide(node)) return node.text.slice(from, to);
    const part = sliceChunk(node, from, to);
    return isWide(part) ? undefined : part.text;
  }
  if (node instanceof Run) return textOfRun(node, from, to);
  let text = "";
  let start = 0;
  for (const child of node instanceof Block ? node.children : [node.left, node.right]) {
    const end = start + child.length;
    if (end > from) {
      const part = textOf(child, Math.max(from - start, 0), Math.min(to, end) - start);
      if (part === undefined) return undefined;
      text += part;
    }
    if (end >= to) break;
    start = end;
  }
  return text;
}

function textOfRun({ base }: Run, from: number, to: number): string | undefined {
  const period = base.length;
  const phase = from % period;
  const length = to - from;
  const end = phase + Math.min(length, period);
  const head = textOf(base, phase, Math.min(end, period));
  const tail = textOf(base, 0, Math.max(end - period, 0));
  if (head === undefined || tail === undefined) return undefined;
  const turn = head + tail;
  return turn.repeat(Math.floor(length / turn.length)) + turn.slice(0, length % turn.length);
}
