import { execFileSync, spawnSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import type { Job } from "@tardy/scheduling";
import type { Timing } from "../measure.js";

/** The least cost on one machine, and the time that finding it took. Jobs have whole numbers. */
export type Peer = (jobs: readonly Job[]) => Timing<number>;

const SOURCE = fileURLToPath(new URL("../../native/table.cpp", import.meta.url));

/** Compiles the native table for this processor. Returns nothing where there is no C++ compiler. */
export function compileNative(): Peer | undefined {
  const compilers = [process.env.CXX, "g++", "clang++", "c++"];
  const compiler = compilers.find((name) => name && spawnSync(name, ["--version"]).status === 0);
  if (!compiler) return undefined;
  const folder = mkdtempSync(join(tmpdir(), "tardy-bench-"));
  process.once("exit", () => rmSync(folder, { recursive: true, force: true }));
  const binary = join(folder, "table");
  execFileSync(compiler, ["-O3", "-march=native", "-std=c++17", "-w", "-o", binary, SOURCE]);
  return (jobs) => {
    const gainOf = ({ duration, weight }: Job): number => weight ?? duration;
    const input = [jobs.length, ...jobs.map((job) => `${job.duration} ${job.due} ${gainOf(job)}`)].join("\n");
    const objective = jobs[0]?.weight === undefined ? "time" : "weight";
    const [gain, ms] = execFileSync(binary, [objective], { input, encoding: "utf8" }).split(" ").map(Number);
    return { value: jobs.reduce((total, job) => total + gainOf(job), 0) - gain, ms };
  };
}
