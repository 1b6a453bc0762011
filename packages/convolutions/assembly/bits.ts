function common(x: usize, y: usize): v128 {
  return v128.and(v128.load(x), v128.load(y));
}

export function skipDisjoint(x: usize, y: usize, bytes: usize): usize {
  const start = x;
  for (const end = x + bytes; x < end; x += 64, y += 64) {
    const low = v128.or(inline.always(common(x, y)), inline.always(common(x + 16, y + 16)));
    const high = v128.or(inline.always(common(x + 32, y + 32)), inline.always(common(x + 48, y + 48)));
    if (v128.any_true(v128.or(low, high))) break;
  }
  return x - start;
}
