// A tile of the result stays in eight registers while the loop runs over `b`.

function raised(best: v128, sum: v128, term: v128, integers: bool): v128 {
  return integers ? i32x4.max_s(best, i32x4.add(sum, term)) : f64x2.pmax(best, f64x2.add(sum, term));
}

function raiseTile(out: usize, a: usize, b: usize, end: usize, integers: bool): void {
  const bytes: usize = integers ? 4 : 8;
  let r0 = v128.load(out, 0);
  let r1 = v128.load(out, 16);
  let r2 = v128.load(out, 32);
  let r3 = v128.load(out, 48);
  let r4 = v128.load(out, 64);
  let r5 = v128.load(out, 80);
  let r6 = v128.load(out, 96);
  let r7 = v128.load(out, 112);
  for (; b < end; b += bytes, a -= bytes) {
    const term = integers ? v128.load32_splat(b) : v128.load64_splat(b);
    r0 = inline.always(raised(r0, v128.load(a, 0), term, integers));
    r1 = inline.always(raised(r1, v128.load(a, 16), term, integers));
    r2 = inline.always(raised(r2, v128.load(a, 32), term, integers));
    r3 = inline.always(raised(r3, v128.load(a, 48), term, integers));
    r4 = inline.always(raised(r4, v128.load(a, 64), term, integers));
    r5 = inline.always(raised(r5, v128.load(a, 80), term, integers));
    r6 = inline.always(raised(r6, v128.load(a, 96), term, integers));
    r7 = inline.always(raised(r7, v128.load(a, 112), term, integers));
  }
  v128.store(out, r0, 0);
  v128.store(out, r1, 16);
  v128.store(out, r2, 32);
  v128.store(out, r3, 48);
  v128.store(out, r4, 64);
  v128.store(out, r5, 80);
  v128.store(out, r6, 96);
  v128.store(out, r7, 112);
}

export function raiseInt32(out: usize, a: usize, b: usize, count: usize): void {
  inline.always(raiseTile(out << 2, a << 2, b << 2, (b + count) << 2, true));
}

export function raiseFloat64(out: usize, a: usize, b: usize, count: usize): void {
  inline.always(raiseTile(out << 3, a << 3, b << 3, (b + count) << 3, false));
}
