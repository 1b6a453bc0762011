import { type Kernels, TILE_BYTES } from "./kernels.js";
import { HIGH_IM, HIGH_RE, LOW_BITS, LOW_IM, LOW_RE } from "./roots.js";

function raiseTile(data: Int32Array | Float64Array, out: number, a: number, b: number, count: number): void {
  for (let t = 0; t < TILE_BYTES / data.BYTES_PER_ELEMENT; t++) {
    let best = data[out + t];
    for (let j = 0; j < count; j++) {
      const sum = data[a + t - j] + data[b + j];
      if (sum > best) best = sum;
    }
    data[out + t] = best;
  }
}

/** The kernels for where there is no WebAssembly. */
export class ScriptKernels implements Kernels {
  private readonly floats: Float64Array;
  private readonly ints: Int32Array;
  private readonly bytes: DataView;
  /** A root and its second and third powers, each as a real and an imaginary part. */
  private readonly powers = new Float64Array(6);

  constructor(buffer: ArrayBuffer) {
    this.floats = new Float64Array(buffer);
    this.ints = new Int32Array(buffer);
    this.bytes = new DataView(buffer);
  }

  private setPowers(node: number): void {
    const { floats, powers } = this;
    const low = node & ((1 << LOW_BITS) - 1);
    const high = node >> LOW_BITS;
    powers[0] = floats[LOW_RE + low] * floats[HIGH_RE + high] - floats[LOW_IM + low] * floats[HIGH_IM + high];
    powers[1] = floats[LOW_RE + low] * floats[HIGH_IM + high] + floats[LOW_IM + low] * floats[HIGH_RE + high];
    for (let at = 2; at < 6; at += 2) {
      powers[at] = powers[0] * powers[at - 2] - powers[1] * powers[at - 1];
      powers[at + 1] = powers[0] * powers[at - 1] + powers[1] * powers[at - 2];
    }
  }

  forwardFours(re: number, im: number, quarter: number, count: number, node: number, blocks: number): void {
    const { floats: x, powers: w } = this;
    const half = 2 * quarter;
    const last = 3 * quarter;
    for (let block = 0; block < blocks; block++) {
      this.setPowers(node + block);
      for (let r = re + 4 * quarter * block, i = im + 4 * quarter * block, end = r + count; r < end; r++, i++) {
        const y1r = x[r + quarter] * w[0] - x[i + quarter] * w[1];
        const y1i = x[r + quarter] * w[1] + x[i + quarter] * w[0];
        const y2r = x[r + half] * w[2] - x[i + half] * w[3];
        const y2i = x[r + half] * w[3] + x[i + half] * w[2];
        const y3r = x[r + last] * w[4] - x[i + last] * w[5];
        const y3i = x[r + last] * w[5] + x[i + last] * w[4];
        const x0r = x[r];
        const x0i = x[i];
        x[r] = x0r + y2r + (y1r + y3r);
        x[i] = x0i + y2i + (y1i + y3i);
        x[r + quarter] = x0r + y2r - (y1r + y3r);
        x[i + quarter] = x0i + y2i - (y1i + y3i);
        x[r + half] = x0r - y2r - (y1i - y3i);
        x[i + half] = x0i - y2i + (y1r - y3r);
        x[r + last] = x0r - y2r + (y1i - y3i);
        x[i + last] = x0i - y2i - (y1r - y3r);
      }
    }
  }

  inverseFours(re: number, im: number, quarter: number, count: number, node: number, blocks: number): void {
    const { floats: x, powers: w } = this;
    const half = 2 * quarter;
    const last = 3 * quarter;
    for (let block = 0; block < blocks; block++) {
      this.setPowers(node + block);
      for (let r = re + 4 * quarter * block, i = im + 4 * quarter * block, end = r + count; r < end; r++, i++) {
        const sr = x[r] + x[r + quarter];
        const si = x[i] + x[i + quarter];
        const tr = x[r] - x[r + quarter];
        const ti = x[i] - x[i + quarter];
        const ur = x[r + half] + x[r + last];
        const ui = x[i + half] + x[i + last];
        const vr = x[i + half] - x[i + last];
        const vi = x[r + last] - x[r + half];
        x[r] = sr + ur;
        x[i] = si + ui;
        x[r + quarter] = (tr + vr) * w[0] + (ti + vi) * w[1];
        x[i + quarter] = (ti + vi) * w[0] - (tr + vr) * w[1];
        x[r + half] = (sr - ur) * w[2] + (si - ui) * w[3];
        x[i + half] = (si - ui) * w[2] - (sr - ur) * w[3];
        x[r + last] = (tr - vr) * w[4] + (ti - vi) * w[5];
        x[i + last] = (ti - vi) * w[4] - (tr - vr) * w[5];
      }
    }
  }

  forwardTwos(re: number, im: number, half: number, count: number): void {
    const x = this.floats;
    for (let r = re, i = im; r < re + count; r++, i++) {
      const yr = (x[r + half] - x[i + half]) * Math.SQRT1_2;
      const yi = (x[r + half] + x[i + half]) * Math.SQRT1_2;
      x[r + half] = x[r] - yr;
      x[i + half] = x[i] - yi;
      x[r] += yr;
      x[i] += yi;
    }
  }

  inverseTwos(re: number, im: number, half: number, count: number): void {
    const x = this.floats;
    for (let r = re, i = im; r < re + count; r++, i++) {
      const yr = x[r] - x[r + half];
      const yi = x[i] - x[i + half];
      x[r] += x[r + half];
      x[i] += x[i + half];
      x[r + half] = (yr + yi) * Math.SQRT1_2;
      x[i + half] = (yi - yr) * Math.SQRT1_2;
    }
  }

  addProducts(out: number, x: number, y: number, half: number, count: number, kept: 0 | 1): void {
    const data = this.floats;
    const scale = 1 / half;
    for (let at = 0; at < count; at++) {
      const re = data[x + at] * data[y + at] - data[x + half + at] * data[y + half + at];
      const im = data[x + at] * data[y + half + at] + data[x + half + at] * data[y + at];
      data[out + at] = kept * data[out + at] + re * scale;
      data[out + half + at] = kept * data[out + half + at] + im * scale;
    }
  }

  raiseInt32(out: number, a: number, b: number, count: number): void {
    raiseTile(this.ints, out, a, b, count);
  }

  raiseFloat64(out: number, a: number, b: number, count: number): void {
    raiseTile(this.floats, out, a, b, count);
  }

  skipDisjoint(x: number, y: number, bytes: number): number {
    const data = this.bytes;
    let at = 0;
    while (at < bytes && (data.getInt32(x + at, true) & data.getInt32(y + at, true)) === 0) at += 4;
    return at;
  }
}
