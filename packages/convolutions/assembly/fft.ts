// The passes of the FFT, two numbers at a time. src/kernels/kernels.ts says what each one does.

// The tables of src/kernels/roots.ts, in bytes.
const LOW_BITS: usize = 12;
const LOW_RE: usize = 0;
const LOW_IM: usize = 8 << 12;
const HIGH_RE: usize = 16 << 12;
const HIGH_IM: usize = HIGH_RE + (8 << 13);

function difference(a: v128, b: v128, c: v128, d: v128): v128 {
  return f64x2.sub(f64x2.mul(a, b), f64x2.mul(c, d));
}

function sum(a: v128, b: v128, c: v128, d: v128): v128 {
  return f64x2.add(f64x2.mul(a, b), f64x2.mul(c, d));
}

function splitInFour(re: usize, im: usize, quarter: usize, bytes: usize, w1r: v128, w1i: v128): void {
  const w2r = inline.always(difference(w1r, w1r, w1i, w1i));
  const w2i = inline.always(sum(w1r, w1i, w1i, w1r));
  const w3r = inline.always(difference(w1r, w2r, w1i, w2i));
  const w3i = inline.always(sum(w1r, w2i, w1i, w2r));
  const half = 2 * quarter;
  const end = re + bytes;
  do {
    const x1r = v128.load(re + quarter);
    const x1i = v128.load(im + quarter);
    const y1r = inline.always(difference(x1r, w1r, x1i, w1i));
    const y1i = inline.always(sum(x1r, w1i, x1i, w1r));
    const x3r = v128.load(re + half + quarter);
    const x3i = v128.load(im + half + quarter);
    const y3r = inline.always(difference(x3r, w3r, x3i, w3i));
    const y3i = inline.always(sum(x3r, w3i, x3i, w3r));
    const x2r = v128.load(re + half);
    const x2i = v128.load(im + half);
    const y2r = inline.always(difference(x2r, w2r, x2i, w2i));
    const y2i = inline.always(sum(x2r, w2i, x2i, w2r));
    const x0r = v128.load(re);
    const x0i = v128.load(im);
    v128.store(re, f64x2.add(f64x2.add(x0r, y2r), f64x2.add(y1r, y3r)));
    v128.store(re + quarter, f64x2.sub(f64x2.add(x0r, y2r), f64x2.add(y1r, y3r)));
    v128.store(re + half, f64x2.sub(f64x2.sub(x0r, y2r), f64x2.sub(y1i, y3i)));
    v128.store(re + half + quarter, f64x2.add(f64x2.sub(x0r, y2r), f64x2.sub(y1i, y3i)));
    v128.store(im, f64x2.add(f64x2.add(x0i, y2i), f64x2.add(y1i, y3i)));
    v128.store(im + quarter, f64x2.sub(f64x2.add(x0i, y2i), f64x2.add(y1i, y3i)));
    v128.store(im + half, f64x2.add(f64x2.sub(x0i, y2i), f64x2.sub(y1r, y3r)));
    v128.store(im + half + quarter, f64x2.sub(f64x2.sub(x0i, y2i), f64x2.sub(y1r, y3r)));
    re += 16;
    im += 16;
  } while (re < end);
}

/** Stores x times the conjugate of w. */
function storeUnturned(re: usize, im: usize, xr: v128, xi: v128, wr: v128, wi: v128): void {
  v128.store(re, inline.always(sum(xr, wr, xi, wi)));
  v128.store(im, inline.always(difference(xi, wr, xr, wi)));
}

function joinFour(re: usize, im: usize, quarter: usize, bytes: usize, w1r: v128, w1i: v128): void {
  const w2r = inline.always(difference(w1r, w1r, w1i, w1i));
  const w2i = inline.always(sum(w1r, w1i, w1i, w1r));
  const w3r = inline.always(difference(w1r, w2r, w1i, w2i));
  const w3i = inline.always(sum(w1r, w2i, w1i, w2r));
  const half = 2 * quarter;
  const last = half + quarter;
  const end = re + bytes;
  do {
    const x0r = v128.load(re);
    const x1r = v128.load(re + quarter);
    const x2r = v128.load(re + half);
    const x3r = v128.load(re + last);
    const x0i = v128.load(im);
    const x1i = v128.load(im + quarter);
    const x2i = v128.load(im + half);
    const x3i = v128.load(im + last);
    const sr = f64x2.add(x0r, x1r);
    const tr = f64x2.sub(x0r, x1r);
    const ur = f64x2.add(x2r, x3r);
    const vi = f64x2.sub(x3r, x2r);
    const si = f64x2.add(x0i, x1i);
    const ti = f64x2.sub(x0i, x1i);
    const ui = f64x2.add(x2i, x3i);
    const vr = f64x2.sub(x2i, x3i);
    v128.store(re, f64x2.add(sr, ur));
    v128.store(im, f64x2.add(si, ui));
    inline.always(storeUnturned(re + half, im + half, f64x2.sub(sr, ur), f64x2.sub(si, ui), w2r, w2i));
    inline.always(storeUnturned(re + quarter, im + quarter, f64x2.add(tr, vr), f64x2.add(ti, vi), w1r, w1i));
    inline.always(storeUnturned(re + last, im + last, f64x2.sub(tr, vr), f64x2.sub(ti, vi), w3r, w3i));
    re += 16;
    im += 16;
  } while (re < end);
}

/** Reads the vectors at the four offsets, and stores the first and the second lanes of each two at the next four. */
function regroup(at: usize, secondFrom: usize, thirdFrom: usize, secondTo: usize, thirdTo: usize): void {
  const first = v128.load(at);
  const second = v128.load(at + secondFrom);
  const third = v128.load(at + thirdFrom);
  const fourth = v128.load(at + 48);
  v128.store(at, v128.shuffle<f64>(first, second, 0, 2));
  v128.store(at + secondTo, v128.shuffle<f64>(first, second, 1, 3));
  v128.store(at + thirdTo, v128.shuffle<f64>(third, fourth, 0, 2));
  v128.store(at + 48, v128.shuffle<f64>(third, fourth, 1, 3));
}

/** Blocks of four fill only two vectors, so two blocks go side by side, one in each lane, and stay so in a spectrum. */
function smallestFours(re: usize, im: usize, node: usize, blocks: usize, inverse: bool): void {
  for (const end = node + blocks; node < end; node += 2) {
    const low = (node & ((1 << LOW_BITS) - 1)) << 3;
    const high = (node >> LOW_BITS) << 3;
    const lr = v128.load(low, LOW_RE);
    const li = v128.load(low, LOW_IM);
    const hr = v128.load64_splat(high, HIGH_RE);
    const hi = v128.load64_splat(high, HIGH_IM);
    const wr = inline.always(difference(lr, hr, li, hi));
    const wi = inline.always(sum(lr, hi, li, hr));
    if (inverse) {
      inline.always(joinFour(re, im, 16, 0, wr, wi));
      inline.always(regroup(re, 16, 32, 32, 16));
      inline.always(regroup(im, 16, 32, 32, 16));
    } else {
      inline.always(regroup(re, 32, 16, 16, 32));
      inline.always(regroup(im, 32, 16, 16, 32));
      inline.always(splitInFour(re, im, 16, 0, wr, wi));
    }
    re += 64;
    im += 64;
  }
}

function fours(re: usize, im: usize, quarter: usize, bytes: usize, node: usize, blocks: usize, inverse: bool): void {
  for (const end = node + blocks; node < end; node++) {
    const low = (node & ((1 << LOW_BITS) - 1)) << 3;
    const high = (node >> LOW_BITS) << 3;
    const lr = v128.load64_splat(low, LOW_RE);
    const li = v128.load64_splat(low, LOW_IM);
    const hr = v128.load64_splat(high, HIGH_RE);
    const hi = v128.load64_splat(high, HIGH_IM);
    const wr = inline.always(difference(lr, hr, li, hi));
    const wi = inline.always(sum(lr, hi, li, hr));
    if (inverse) inline.always(joinFour(re, im, quarter, bytes, wr, wi));
    else inline.always(splitInFour(re, im, quarter, bytes, wr, wi));
    re += 4 * quarter;
    im += 4 * quarter;
  }
}

export function forwardFours(re: usize, im: usize, quarter: usize, count: usize, node: usize, blocks: usize): void {
  if (quarter === 1) inline.always(smallestFours(re << 3, im << 3, node, blocks, false));
  else inline.always(fours(re << 3, im << 3, quarter << 3, count << 3, node, blocks, false));
}

export function inverseFours(re: usize, im: usize, quarter: usize, count: usize, node: usize, blocks: usize): void {
  if (quarter === 1) inline.always(smallestFours(re << 3, im << 3, node, blocks, true));
  else inline.always(fours(re << 3, im << 3, quarter << 3, count << 3, node, blocks, true));
}

export function forwardTwos(re: usize, im: usize, half: usize, count: usize): void {
  const w = f64x2.splat(Math.SQRT1_2);
  for (const end = re + count; re < end; re += 2, im += 2) {
    const x0r = v128.load(re << 3);
    const x0i = v128.load(im << 3);
    const x1r = v128.load((re + half) << 3);
    const x1i = v128.load((im + half) << 3);
    const yr = f64x2.mul(f64x2.sub(x1r, x1i), w);
    const yi = f64x2.mul(f64x2.add(x1r, x1i), w);
    v128.store(re << 3, f64x2.add(x0r, yr));
    v128.store(im << 3, f64x2.add(x0i, yi));
    v128.store((re + half) << 3, f64x2.sub(x0r, yr));
    v128.store((im + half) << 3, f64x2.sub(x0i, yi));
  }
}

export function inverseTwos(re: usize, im: usize, half: usize, count: usize): void {
  const w = f64x2.splat(Math.SQRT1_2);
  for (const end = re + count; re < end; re += 2, im += 2) {
    const x0r = v128.load(re << 3);
    const x0i = v128.load(im << 3);
    const x1r = v128.load((re + half) << 3);
    const x1i = v128.load((im + half) << 3);
    const yr = f64x2.sub(x0r, x1r);
    const yi = f64x2.sub(x0i, x1i);
    v128.store(re << 3, f64x2.add(x0r, x1r));
    v128.store(im << 3, f64x2.add(x0i, x1i));
    v128.store((re + half) << 3, f64x2.mul(f64x2.add(yr, yi), w));
    v128.store((im + half) << 3, f64x2.mul(f64x2.sub(yi, yr), w));
  }
}

export function addProducts(out: usize, x: usize, y: usize, half: usize, count: usize, kept: f64): void {
  const scale = f64x2.splat(1 / f64(half));
  const keep = f64x2.splat(kept);
  for (const end = out + count; out < end; out += 2, x += 2, y += 2) {
    const xr = v128.load(x << 3);
    const xi = v128.load((x + half) << 3);
    const yr = v128.load(y << 3);
    const yi = v128.load((y + half) << 3);
    const re = inline.always(difference(xr, yr, xi, yi));
    const im = inline.always(sum(xr, yi, xi, yr));
    v128.store(out << 3, inline.always(sum(v128.load(out << 3), keep, re, scale)));
    v128.store((out + half) << 3, inline.always(sum(v128.load((out + half) << 3), keep, im, scale)));
  }
}
