import { type GenerateOptions, generateJobs } from "@tardy/scheduling";
import holidays from "../../../../examples/holidays.txt?raw";
import joinery from "../../../../examples/joinery.csv?raw";
import printShop from "../../../../examples/print-shop.csv?raw";
import type { ExampleName, Reading, Settings } from "./messages.js";

export interface Example {
  readonly file: File;
  readonly reading?: Reading;
  readonly settings?: Settings;
}

function madeUp(name: string, family: string, options: GenerateOptions): File {
  const jobs = generateJobs(family, options);
  const header = ["Job", "Duration", "Due", ...(jobs[0].weight === undefined ? [] : ["Weight"])];
  const rows = jobs.map(({ duration, due, weight }, index) => [`Job ${index + 1}`, duration, due, weight ?? []].flat());
  return new File([[header, ...rows].join("\n")], name);
}

export const EXAMPLES: Record<ExampleName, () => Example> = {
  "print-shop": () => ({ file: new File([printShop], "print-shop.csv") }),
  joinery: () => ({
    file: new File([joinery], "joinery.csv"),
    reading: {
      start: "2027-03-22 08:00",
      hours: "Mon-Fri 08:00-16:00",
      holidays: holidays.match(/^[\d-]+/gm)?.join(", "),
      timezone: "Europe/Berlin",
    },
  }),
  large: () => ({ file: madeUp("made-up-large.csv", "uniform", { jobs: 100_000 }) }),
  hard: () => ({
    file: madeUp("made-up-hard.csv", "strong", { jobs: 400, longest: 1_000_000, machines: 12 }),
    settings: { machines: 12 },
  }),
};
