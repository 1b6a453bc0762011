import { Text } from "@codemirror/state";
import { DynamicString, StringFamily } from "@tardy/dynamic-strings";

/** One way to hold text. */
export interface Contender<Held = unknown> {
  readonly name: string;
  from(text: string): Held;
  replace(held: Held, from: number, to: number, insert: string): Held;
  /** For how many symbols `a` from `start` agrees with `b` from its beginning. */
  lce(a: Held, start: number, b: Held): number;
  at(held: Held, index: number): number;
  toString(held: Held): string;
}

const STRIDE = 4096;

/** The fastest plain way: the engine compares long slices, and a loop the last one. */
function commonPrefix(a: string, b: string): number {
  let at = 0;
  while (at + STRIDE <= a.length && a.slice(at, at + STRIDE) === b.slice(at, at + STRIDE)) at += STRIDE;
  while (at < a.length && a[at] === b[at]) at++;
  return at;
}

export const plain: Contender<string> = {
  name: "plain strings",
  from: (text) => text,
  replace: (text, from, to, insert) => text.slice(0, from) + insert + text.slice(to),
  lce: (a, start, b) => commonPrefix(a.slice(start), b),
  at: (text, index) => text.charCodeAt(index),
  toString: (text) => text,
};

const linesOf = (text: string): Text => Text.of(text.split("\n"));

export const codeMirror: Contender<Text> = {
  name: "CodeMirror's Text",
  from: linesOf,
  replace: (text, from, to, insert) => text.replace(from, to, linesOf(insert)),
  lce(a, start, b) {
    for (let at = 0; ; at += STRIDE) {
      const common = commonPrefix(a.sliceString(start + at, start + at + STRIDE), b.sliceString(at, at + STRIDE));
      if (common < STRIDE) return at + common;
    }
  },
  at: (text, index) => text.sliceString(index, index + 1).charCodeAt(0),
  toString: (text) => text.toString(),
};

const dynamic = (name: string, from: (text: string) => DynamicString): Contender<DynamicString> => ({
  name,
  from,
  replace: (text, start, end, insert) => text.replace(start, end, insert),
  lce: (a, start, b) => a.lce(start, b, 0),
  at: (text, index) => text.at(index),
  toString: (text) => text.toString(),
});

const family = new StringFamily({ deterministic: true });

export const randomised = dynamic("DynamicString", DynamicString.from);
export const deterministic = dynamic("deterministic", (text) => family.from(text));
