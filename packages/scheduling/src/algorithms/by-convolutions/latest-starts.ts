// Bringmann, Fischer, Hermelin, Shabtay and Wellnitz, section 4: the vectors M, and the tree in which they are joined.
import { skewedConvolve } from "@tardy/convolutions";
import type { Group } from "./groups.js";
import { type Ledger, type Stretch, within } from "./ledger.js";
import type { SubsetSums } from "./subset-sums.js";

/** A node and its typed array, without the entries. */
const NODE_BYTES = 280;
/** With a convolution in n^(5/3), the two halves of a tree take 2^(-2/3) of its time. */
const HALVES_SHARE = 0.63;

export type Method = "grid" | "scaling";

/**
 * For the jobs of some due dates in a row, `starts[x]` is the latest time from which some of them that total x are all
 * on time. It is `-Infinity` where that time is before 0, or no jobs total x; the paper has +∞, which would win every
 * maximum. It is never past the first of the due dates, and neither is the end of any earlier work. The last entry is
 * finite.
 */
export type Tree = { readonly starts: Float64Array } & (
  | { readonly group: Group }
  | { readonly earlier: Tree; readonly later: Tree }
);

export class LatestStarts {
  readonly counts = { convolutions: 0, longestVector: 0 };
  private readonly sums: SubsetSums;
  private readonly method: Method;
  private readonly ledger: Ledger;

  constructor(sums: SubsetSums, method: Method, ledger: Ledger) {
    this.sums = sums;
    this.method = method;
    this.ledger = ledger;
  }

  /** The tree of one or more groups, which is held. Õ(W^α) time for their total duration W, and a convolution in n^α. */
  build(groups: readonly Group[], stretch: Stretch): Tree {
    const { ledger } = this;
    ledger.hold(NODE_BYTES);
    if (groups.length === 1) {
      ledger.enter(stretch);
      return { starts: ledger.keep(() => this.ofOneDueDate(groups[0])), group: groups[0] };
    }
    const middle = groups.length >>> 1;
    const earlier = this.build(groups.slice(0, middle), within(stretch, 0, HALVES_SHARE / 2));
    const later = this.build(groups.slice(middle), within(stretch, HALVES_SHARE / 2, HALVES_SHARE));
    ledger.enter(within(stretch, HALVES_SHARE, 1));
    return { starts: ledger.keep(() => this.join(earlier.starts, later.starts)), earlier, later };
  }

  /** Lemmas 5 and 6. Entry x is the greatest min(earlier[i], later[j] − i) with i + j = x, where that is 0 or more. */
  join(earlier: Float64Array, later: Float64Array): Float64Array {
    const { ledger, method, counts } = this;
    ledger.needLength(earlier.length + later.length - 1);
    const ends = ledger.vector(later.length, 0);
    for (let work = 0; work < later.length; work++) ends[work] = later[work] + work;
    const joined = ledger.convolve((limits) => skewedConvolve(ends, earlier, { ...limits, method }));
    counts.convolutions++;
    counts.longestVector = Math.max(counts.longestVector, joined.length);
    let length = 0;
    for (let work = 0; work < joined.length; work++) {
      joined[work] = joined[work] >= work ? joined[work] - work : -Infinity;
      if (joined[work] >= 0) length = work + 1;
    }
    ledger.hold(8 * length);
    return joined.slice(0, length);
  }

  /** Puts jobs of the tree into the plan that total `work` and are on time from `start`. The tree must allow that. */
  choose(tree: Tree, work: number, start: number): void {
    if (work === 0) return;
    if ("group" in tree) {
      this.sums.choose(tree.group.from, tree.group.to, [work]);
      return;
    }
    const { earlier, later } = tree;
    this.ledger.budget.spend(100 + 2 * earlier.starts.length);
    const part = earlier.starts.findLastIndex(
      (latest, first) => first <= work && latest >= start && later.starts[work - first] >= start + first,
    );
    this.choose(earlier, part, start);
    this.choose(later, work - part, start + part);
  }

  /** Equation (1). */
  private ofOneDueDate({ from, to, due }: Group): Float64Array {
    const totals = this.sums.of(from, to, due);
    const starts = this.ledger.vector(totals[totals.length - 1] + 1, -Infinity);
    for (const total of totals) starts[total] = due - total;
    return starts;
  }
}
