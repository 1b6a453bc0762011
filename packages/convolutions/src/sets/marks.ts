import type { Meter } from "../meter.js";

function countBits(word: number): number {
  const pairs = word - ((word >>> 1) & 0x55555555);
  const nibbles = (pairs & 0x33333333) + ((pairs >>> 2) & 0x33333333);
  return Math.imul((nibbles + (nibbles >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
}

/** A set of the integers below `size`, one bit each. */
export class Marks {
  /** One word longer than `size` needs. Bits from `size` on may be set, and do not count. */
  readonly words: Int32Array;
  readonly size: number;

  constructor(size: number, meter: Meter) {
    const length = Math.ceil(size / 32) + 1;
    meter.hold(4 * length);
    this.words = new Int32Array(length);
    this.size = size;
  }

  add(place: number): void {
    this.words[place >>> 5] |= 1 << place;
  }

  /** Adds everything from `first` to `last`, both included. */
  addRange(first: number, last: number): void {
    const { words } = this;
    const low = first >>> 5;
    const high = last >>> 5;
    if (low === high) {
      words[low] |= (-1 << first) & (-1 >>> ~last);
      return;
    }
    words[low] |= -1 << first;
    for (let word = low + 1; word < high; word++) words[word] = -1;
    words[high] |= -1 >>> ~last;
  }

  /** `origin + unit * place` for each member, ascending. */
  list(origin: number, unit: number, meter: Meter): Float64Array {
    const { words, size } = this;
    const length = (size >>> 5) + 1;
    words[length - 1] &= ~(-1 << size);
    let count = 0;
    meter.pass(length, 2, (from, to) => {
      for (let word = from; word < to; word++) count += countBits(words[word]);
    });
    meter.need(8 * count);
    const members = new Float64Array(count);
    let filled = 0;
    meter.pass(length, 2 + (3 * count) / length, (from, to) => {
      let at = filled;
      for (let word = from; word < to; word++) {
        for (let bits = words[word]; bits !== 0; bits &= bits - 1) {
          members[at++] = origin + unit * (32 * word + 31 - Math.clz32(bits & -bits));
        }
      }
      filled = at;
    });
    return members;
  }
}
