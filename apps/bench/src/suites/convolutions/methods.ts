import {
  convolve,
  convolveExact,
  convolveMod,
  maxMinConvolve,
  maxPlusConcave,
  maxPlusConvolve,
  maxPlusMonotone,
  maxPlusPredicted,
  skewedConvolve,
  sumset,
} from "@tardy/convolutions";
import { maxMinLoop, maxPlusLoop } from "./peers.js";
import { concavePair, maxMinPair, nearlyLinearPair, type Pair, randomPair } from "./vectors.js";

type Convolution = (a: Int32Array, b: Int32Array) => ArrayLike<number>;

export interface Method {
  readonly name: string;
  readonly input: string;
  /** The exponent in its source's bound, without logarithms. */
  readonly exponent: string;
  /** It is timed at lengths from 2 to the first of these powers to 2 to the second. */
  readonly powers: readonly [number, number];
  pair(length: number): Pair;
  readonly run: Convolution;
  readonly loop?: Convolution;
}

function predictedEverywhere(a: Int32Array, b: Int32Array): Float64Array {
  return maxPlusPredicted(a, b, { first: new Int32Array(a.length), last: new Int32Array(a.length).fill(b.length - 1) });
}

const product = { exponent: "1", powers: [14, 19] } as const;
const maxMin = { input: "random", pair: maxMinPair, loop: (a, b) => maxMinLoop(a, b, 0) } satisfies Partial<Method>;
const skewed = { ...maxMin, loop: (a, b) => maxMinLoop(a, b, 1) } satisfies Partial<Method>;

export const METHODS: readonly Method[] = [
  { ...product, name: "convolve", input: "random", pair: (n) => randomPair(n, 1000), run: convolve },
  { ...product, name: "convolveExact", input: "16 bits", pair: (n) => randomPair(n, 2 ** 16 - 1), run: convolveExact },
  {
    ...product,
    name: "convolveMod",
    input: "30 bits",
    pair: (n) => randomPair(n, 1e9),
    run: (a, b) => convolveMod(a, b, 1_000_000_007),
  },
  { ...product, name: "sumset", input: "within 4n", pair: (n) => randomPair(n, 4 * n), run: sumset },
  {
    ...maxMin,
    name: "maxMinConvolve, kosaraju",
    exponent: "1.5",
    powers: [12, 17],
    run: (a, b) => maxMinConvolve(a, b, { method: "kosaraju" }),
  },
  { ...maxMin, name: "maxMinConvolve, auto", exponent: "none", powers: [12, 17], run: maxMinConvolve },
  {
    ...skewed,
    name: "skewedConvolve, scaling",
    exponent: "1.75",
    powers: [10, 14],
    run: (a, b) => skewedConvolve(a, b, { method: "scaling" }),
  },
  {
    ...skewed,
    name: "skewedConvolve, grid",
    exponent: "1.67",
    powers: [12, 16],
    run: (a, b) => skewedConvolve(a, b, { method: "grid" }),
  },
  { ...skewed, name: "skewedConvolve, auto", exponent: "none", powers: [12, 17], run: skewedConvolve },
  {
    name: "maxPlusConvolve",
    input: "random",
    exponent: "2",
    powers: [12, 16],
    pair: (n) => randomPair(n, 1e6),
    run: maxPlusConvolve,
    loop: maxPlusLoop,
  },
  {
    name: "maxPlusConcave",
    input: "noisy line, concave",
    exponent: "1",
    powers: [14, 19],
    pair: concavePair,
    run: maxPlusConcave,
    loop: maxPlusLoop,
  },
  {
    name: "maxPlusPredicted",
    input: "within 1 of a line",
    exponent: "1",
    powers: [13, 17],
    pair: nearlyLinearPair,
    run: predictedEverywhere,
    loop: maxPlusLoop,
  },
  {
    name: "maxPlusMonotone",
    input: "sorted",
    exponent: "1.5",
    powers: [9, 13],
    pair: (n) => maxMinPair(n, "sorted"),
    run: maxPlusMonotone,
    loop: maxPlusLoop,
  },
];
