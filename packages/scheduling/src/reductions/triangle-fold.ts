// Klein, Polak and Rohwedder, section 5. The matrices are fixed, and all of a Subset Sum problem is in the bounds.
import { row, term, writeProgramme } from "../lp/format.js";
import { checkSubsetSum, type SubsetSum } from "./problems.js";

type Matrix = readonly (readonly number[])[];

/**
 * Are there vectors x₀, x₁, … of whole numbers, zero or more, one for each block, such that for every block k
 * `prefixMatrix · (x₀ + … + xₖ) ≤ prefixBounds` and `blockMatrix · xₖ ≤ blockBounds`?
 */
export interface TriangleFold {
  /** The paper's A. */
  readonly prefixMatrix: readonly (readonly number[])[];
  /** The paper's B. */
  readonly blockMatrix: readonly (readonly number[])[];
  /** A bound of `Infinity` switches its row off. */
  readonly blocks: readonly { readonly prefixBounds: readonly number[]; readonly blockBounds: readonly number[] }[];
  /** The programme as an LP file, with nothing to minimise. `x_K_C` is entry C of block K's vector. */
  toLpFile(): string;
}

type Block = TriangleFold["blocks"][number];
type Range = readonly [least: number, most: number];

/** y and z double each other. Each z is a p, a q that counts for a number, or an r that counts for the target. */
const COLUMNS = ["y", "p", "q", "r", "w"] as const;
type Column = (typeof COLUMNS)[number];

const ROWS = {
  doubling: [1, -2, -2, -2, 1],
  copying: [1, -1, -1, -1, 0],
  balance: [0, 0, 1, -1, 0],
};
type Row = keyof typeof ROWS;

const ZERO: Range = [0, 0];
const ANY: Range = [-Infinity, Infinity];

/** A block with at most one variable that may be above 0, and one row in force. A row is followed by its negation. */
function block(free: Column | undefined, inForce: Row, range: Range): Block {
  return {
    prefixBounds: Object.keys(ROWS).flatMap((name) => {
      const [least, most] = name === inForce ? range : ANY;
      return [most, 0 - least];
    }),
    blockBounds: COLUMNS.map((column) => (column === free ? Infinity : 0)),
  };
}

/**
 * Blocks whose z are all 0, or else 1, 1, 2, 4, …, as the first y is 0 or 1. Those at the bits of `number` go into the
 * column `counted`. The last block brings the rows back to 0, so that the next super-block starts afresh.
 */
function superBlock(number: number, bits: number, counted: Column, firstY: Range): Block[] {
  const blocks = [block("y", "doubling", firstY), block("p", "copying", ZERO)];
  for (let bit = 0; bit < bits; bit++) {
    const isSet = Math.floor(number / 2 ** bit) % 2 === 1;
    blocks.push(block("y", "doubling", ZERO), block(isSet ? counted : "p", "copying", ZERO));
  }
  return [...blocks, block("w", "doubling", ZERO)];
}

/** `sum_K_C` is the sum of column C over the blocks up to K, which keeps the file linear in the blocks. */
function writeFold({ prefixMatrix, blockMatrix, blocks }: Omit<TriangleFold, "toLpFile">): string {
  const constraints: string[] = [];
  const integers: string[] = [];
  const addRows = (name: string, matrix: Matrix, vector: string, bounds: readonly number[]): void => {
    for (const [place, bound] of bounds.entries()) {
      if (bound === Infinity) continue;
      const terms = matrix[place].flatMap((entry, column) => (entry === 0 ? [] : [term(entry, `${vector}_${column}`)]));
      constraints.push(row(`${name}_${place}`, terms, `<= ${bound}`));
    }
  };
  for (const [index, { prefixBounds, blockBounds }] of blocks.entries()) {
    for (const column of COLUMNS.keys()) {
      const terms = [term(1, `x_${index}_${column}`), term(-1, `sum_${index}_${column}`)];
      if (index > 0) terms.push(term(1, `sum_${index - 1}_${column}`));
      constraints.push(row(`running_${index}_${column}`, terms, "= 0"));
      integers.push(`x_${index}_${column}`);
    }
    addRows(`prefix_${index}`, prefixMatrix, `sum_${index}`, prefixBounds);
    addRows(`block_${index}`, blockMatrix, `x_${index}`, blockBounds);
  }
  const comments = ["A triangle-fold integer programme that is feasible exactly when a Subset Sum problem is a yes."];
  return writeProgramme({ comments, objective: row("nothing", [term(0, "x_0_0")]), constraints, integers });
}

/**
 * Subset Sum as a triangle-fold integer programme that is feasible exactly when the answer is yes. Its matrices are
 * the same for every problem and its finite bounds are -1, 0 or 1, so such programmes are strongly NP-hard.
 *
 * With b bits in the greatest number or the target, each number has 2b + 3 blocks, and is chosen if the first entry
 * of its first block is 1. The target's blocks come last. O(n · b) time.
 *
 * @throws `InputError` for a number that is negative or not whole.
 * @example
 * const text = subsetSumToTriangleFold({ numbers: [3, 5, 9], target: 7 }).toLpFile();
 * // highs.solve(text).Status is "Infeasible"
 */
export function subsetSumToTriangleFold(problem: SubsetSum): TriangleFold {
  checkSubsetSum(problem);
  const { numbers, target } = problem;
  const bits = numbers.reduce((most, number) => Math.max(most, number), target).toString(2).length;
  const fold = {
    prefixMatrix: Object.values(ROWS).flatMap((entries) => [[...entries], entries.map((entry) => 0 - entry)]),
    blockMatrix: COLUMNS.map((one) => COLUMNS.map((other) => Number(one === other))),
    blocks: [
      ...numbers.flatMap((number) => superBlock(number, bits, "q", [-Infinity, 1])),
      ...superBlock(target, bits, "r", [1, 1]),
      block(undefined, "balance", ZERO),
    ],
  };
  return { ...fold, toLpFile: () => writeFold(fold) };
}
