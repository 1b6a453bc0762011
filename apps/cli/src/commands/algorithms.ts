import { type AlgorithmInfo, algorithms } from "@tardy/scheduling";
import type { Command } from "commander";
import { examples } from "../flags.js";
import { printBlocks, printJson, style } from "../terminal.js";

function describe({ name, summary, objectives, machines, equalDurations, time, source }: AlgorithmInfo): string[] {
  const scope = `${objectives.join(", ")}; ${machines === "one" ? "one machine" : "any number of machines"}`;
  return [
    style("bold", name),
    `  ${summary}`,
    `  Covers: ${scope}${equalDurations ? "; equal durations only" : ""}`,
    `  Time:   ${time}`,
    `  Source: ${source}`,
  ];
}

function run({ json }: { json?: boolean }): void {
  if (json) printJson(algorithms);
  else {
    printBlocks(
      [style("bold", "auto"), "  The default. It chooses for itself, and returns its best plan at a limit."],
      ...algorithms.map(describe),
      [
        "n jobs, m machines, total duration P, d# distinct due dates; pmax, dmax and wmax are the greatest",
        "duration, due date and weight.",
      ],
    );
  }
}

export function addAlgorithms(program: Command): void {
  program
    .command("algorithms")
    .description("list the algorithms")
    .option("--json", "print the list as JSON")
    .addHelpText("after", examples("algorithms", "algorithms --json"))
    .action(run);
}
