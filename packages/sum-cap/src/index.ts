export { type SumCapOptions, SumCapSet } from "./sum-cap-set.js";
export type { CommonOptions, InsertedRange, Step, SumOptions } from "./types.js";
export { type InsertedRow, type VectorSumCapOptions, VectorSumCapSet } from "./vector-sum-cap-set.js";
