// Every entry of `algorithms`, measured against the others and against `auto`.
import { writeFileSync } from "node:fs";
import { measureGrowth } from "./growth.js";
import { drawPlot } from "./plot.js";
import { measureTargets } from "./targets.js";
import { measureWinners } from "./winners.js";

const PARTS = ["growth", "targets", "winners"];

/** Words name the parts to run, by default all. A word that ends in `.svg` is the path for the plot of growth. */
export function run(words: string[]): void {
  const path = words.find((word) => word.endsWith(".svg"));
  const named = words.filter((word) => word !== path);
  const unknown = named.find((word) => !PARTS.includes(word));
  if (unknown !== undefined) {
    console.error(`There is no part "${unknown}". Give any of ${PARTS.join(", ")}, and a path that ends in .svg.`);
    process.exitCode = 2;
    return;
  }
  const chosen = named.length > 0 ? named : PARTS;
  if (chosen.includes("growth") || path !== undefined) {
    const panels = measureGrowth();
    if (path !== undefined) writeFileSync(path, drawPlot(panels));
  }
  if (chosen.includes("targets")) measureTargets();
  if (chosen.includes("winners")) measureWinners();
}
