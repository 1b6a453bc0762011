/** What a place holds: nothing, a member of the shifted copy alone, or of the set alone. 3 is both. */
export const NEW = 1;
export const OLD = 2;

/** A short stretch of a set, laid over the same stretch of its shifted copy. It is reused from one to the next. */
export class Overlay {
  codes = new Uint8Array(0);
  private borders = new Int32Array(0);
  private length = 0;

  /** Takes two strings of the code units 0 and 1, of one length. */
  load(set: string, shifted: string): void {
    this.length = set.length;
    if (this.length > this.codes.length) {
      this.codes = new Uint8Array(2 * this.length);
      this.borders = new Int32Array(2 * this.length);
    }
    const { codes } = this;
    for (let at = 0; at < set.length; at++) codes[at] = OLD * set.charCodeAt(at) + NEW * shifted.charCodeAt(at);
  }

  /** The shortest period that the two share, by the failure function of Knuth, Morris and Pratt. O(length). */
  period(): number {
    const { codes, borders, length } = this;
    let border = 0;
    for (let at = 1; at < length; at++) {
      while (border > 0 && codes[at] !== codes[border]) border = borders[border - 1];
      if (codes[at] === codes[border]) border++;
      borders[at] = border;
    }
    return length - border;
  }

  /** The indicator of the union over `[from, to)`. */
  union(from: number, to: number): Uint8Array {
    const union = this.codes.slice(from, to);
    for (let at = 0; at < union.length; at++) union[at] = (union[at] + 3) >> 2;
    return union;
  }
}
