// HiGHS, as an independent reader and solver of LP files.
import loadHighs from "highs";

const highs = await loadHighs();

/** HiGHS proves optimality only with a gap of 0. */
export const solveLp = (text) => highs.solve(text, { mip_rel_gap: 0, output_flag: false });
