import { greatest, type Instance } from "../../instance.js";
import { ascendingOrder, places } from "../../sorting.js";

/** While gain × duration stays below this, ratios that differ are doubles that differ. */
const EXACT_PRODUCTS = 2 ** 52;

/** The jobs by gain per unit of time, the densest first, and exactly so. Among equals, later jobs come first. */
export function densestFirst({ durations, gains }: Pick<Instance, "durations" | "gains">): Int32Array {
  if (gains === durations) return places(durations.length).reverse();
  const densities = gains.map((gain, job) => gain / durations[job]);
  const order = ascendingOrder(densities);
  if (greatest(gains) * greatest(durations) >= EXACT_PRODUCTS) {
    const exactly = (a: number, b: number): number =>
      Number(BigInt(gains[a]) * BigInt(durations[b]) - BigInt(gains[b]) * BigInt(durations[a]));
    for (let from = 0, to = 1; from < order.length; from = to++) {
      while (to < order.length && densities[order[to]] === densities[order[from]]) to++;
      if (to - from > 1) order.subarray(from, to).sort(exactly);
    }
  }
  return order.reverse();
}

/** For each job, its place in `order`. */
export function ranksOf(order: Int32Array): Int32Array {
  const ranks = new Int32Array(order.length);
  for (let rank = 0; rank < order.length; rank++) ranks[order[rank]] = rank;
  return ranks;
}
