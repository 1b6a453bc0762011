export { skipDisjoint } from "./bits";
export { addProducts, forwardFours, forwardTwos, inverseFours, inverseTwos } from "./fft";
export { raiseFloat64, raiseInt32 } from "./max-plus";
