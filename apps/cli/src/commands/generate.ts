import { limits } from "@tardy/job-files";
import { families, type GenerateOptions, generateJobs } from "@tardy/scheduling";
import { Argument, type Command } from "commander";
import { UsageError } from "../exit.js";
import { checkOutput, writeAtomically } from "../files.js";
import { examples, wholeNumber } from "../flags.js";
import { print } from "../terminal.js";

function run(family: string, { output, ...options }: GenerateOptions & { output?: string }): void {
  if (output !== undefined) {
    if (!/\.csv$/i.test(output))
      throw new UsageError(`--output ${output} must end in .csv, the one format of made-up jobs.`);
    checkOutput(output, []);
  }
  const jobs = generateJobs(family, options);
  const weighted = families.some((own) => own.name === family && own.weighted);
  const rows = jobs.map(
    ({ duration, due, weight }, index) => `${index + 1},${duration},${due}${weighted ? `,${weight}` : ""}\n`,
  );
  const text = `id,duration,due${weighted ? ",weight" : ""}\n${rows.join("")}`;
  if (output === undefined) print(text);
  else writeAtomically(output, text);
}

export function addGenerate(program: Command): void {
  program
    .command("generate")
    .description("make up a job list, as CSV")
    .addArgument(
      new Argument("[family]", "the kind of list").choices(families.map(({ name }) => name)).default("uniform"),
    )
    .option("-n, --jobs <n>", "how many jobs", wholeNumber(0, limits.rows), 100)
    .option("--longest <n>", "the greatest duration (default: 100)", wholeNumber(1, Number.MAX_SAFE_INTEGER))
    .option(
      "-m, --machines <n>",
      "make due dates as tight for this many machines (default: 1)",
      wholeNumber(1, limits.machines),
    )
    .option("--due-dates <n>", "use only this many distinct due dates", wholeNumber(1, limits.rows))
    .option("--seed <n>", "the same seed gives the same list (default: 1)", wholeNumber(0, 2 ** 32 - 1))
    .option("-o, --output <file>", "save the list, and print nothing")
    .addHelpText(
      "after",
      `\nFamilies:\n${families.map(({ name, summary }) => `  ${name.padEnd(14)}${summary}`).join("\n")}`,
    )
    .addHelpText(
      "after",
      examples("generate --jobs 1000 --output jobs.csv", "generate strong --jobs 200 --seed 7 | tardy solve -"),
    )
    .action(run);
}
