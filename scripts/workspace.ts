import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

export const ROOT: string = fileURLToPath(new URL("..", import.meta.url));
export const COMMAND: string = join(ROOT, "apps/cli/dist/tardy.js");

export interface Library {
  /** The folder's name, which is the package's name without its scope. */
  readonly name: string;
  readonly folder: string;
  /** For each subpath of `exports`, its declarations. */
  readonly entries: readonly { readonly subpath: string; readonly types: string }[];
}

/** The published packages other than the command. */
export function libraries(): Library[] {
  return readdirSync(join(ROOT, "packages")).map((name) => {
    const folder = join(ROOT, "packages", name);
    const exports: Record<string, { types: string }> = JSON.parse(
      readFileSync(join(folder, "package.json"), "utf8"),
    ).exports;
    const entries = Object.entries(exports).map(([subpath, { types }]) => ({ subpath, types: join(folder, types) }));
    return { name, folder, entries };
  });
}

/** Runs a program and returns what it printed. If it fails, the error has all of its output. */
export function run(program: string, args: readonly string[], cwd: string = ROOT): string {
  try {
    return execFileSync(program, args, { cwd, encoding: "utf8", stdio: "pipe", maxBuffer: Infinity });
  } catch (error) {
    const { message, stdout } = error as Error & { stdout?: string };
    throw new Error(`${message}\n${stdout ?? ""}`);
  }
}

/** The files that git tracks or would track, relative to the root. */
export const sourceFiles = (): string[] =>
  run("git", ["ls-files", "--cached", "--others", "--exclude-standard", "-z"]).split("\0").filter(Boolean);
