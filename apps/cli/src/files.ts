import * as fs from "node:fs";
import { basename, dirname, join } from "node:path";
import { isatty } from "node:tty";
import { limits } from "@tardy/job-files";
import { UsageError } from "./exit.js";

const REASONS: Record<string, string> = {
  ENOENT: "there is no such file or folder",
  ENOTDIR: "there is no such folder",
  EISDIR: "it is a folder",
  EACCES: "permission is denied",
  EPERM: "permission is denied, or another program has it open",
  EBUSY: "another program has it open",
  ENOSPC: "the disk is full",
  EROFS: "the disk is read-only",
};

function failure(path: string, verb: "read" | "written", error: unknown): UsageError {
  if (error instanceof UsageError) return error;
  const { code = "", message } = error as NodeJS.ErrnoException;
  return new UsageError(`${path} cannot be ${verb}: ${REASONS[code] ?? message}.`);
}

export const nameOf = (path: string): string => (path === "-" ? "standard input" : path);

/** The bytes of a file, or of standard input for "-". Nothing past the limit is read. */
export async function readBytes(path: string): Promise<Uint8Array> {
  const tooLarge = (): UsageError =>
    new UsageError(
      `${nameOf(path)} is larger than ${limits.fileBytes / 2 ** 20} MiB, which is the limit. Keep only the open jobs.`,
    );
  if (path === "-" && isatty(0))
    throw new UsageError("Standard input is a terminal. Pipe a file in, or give its name.");
  try {
    const stats = path === "-" ? undefined : fs.statSync(path);
    if (stats && stats.size > limits.fileBytes) throw tooLarge();
    if (stats?.isFile()) return fs.readFileSync(path);
    const pieces: Buffer[] = [];
    let length = 0;
    for await (const piece of stats ? fs.createReadStream(path) : process.stdin) {
      length += piece.length;
      if (length > limits.fileBytes) throw tooLarge();
      pieces.push(piece);
    }
    return Buffer.concat(pieces);
  } catch (error) {
    throw failure(nameOf(path), "read", error);
  }
}

function statOf(path: string): fs.BigIntStats | undefined {
  try {
    return path === "-" ? fs.fstatSync(0, { bigint: true }) : fs.statSync(path, { bigint: true });
  } catch {
    return undefined;
  }
}

export const exists = (path: string): boolean => path !== "-" && statOf(path) !== undefined;

/** Refuses, before any search, an output that cannot be written or that is one of the inputs under any name. */
export function checkOutput(path: string, inputs: readonly (string | undefined)[]): void {
  const output = statOf(path);
  for (const input of inputs) {
    const own = input === undefined ? undefined : statOf(input);
    if (output && own?.dev === output.dev && own.ino === output.ino) {
      throw new UsageError(`--output ${path} would replace the input. Choose another name.`);
    }
  }
  if (output && !output.isFile())
    throw new UsageError(`--output ${path} is not an ordinary file. Choose another name.`);
  try {
    fs.accessSync(output ? path : `${dirname(path)}/.`, fs.constants.W_OK);
  } catch (error) {
    throw failure(path, "written", error);
  }
}

/** Writes beside the file and then renames, so that a reader, or a crash, finds the old file or the whole new one. */
export function writeAtomically(path: string, content: Uint8Array | string): void {
  let draft: string | undefined;
  try {
    const old = statOf(path);
    const target = old ? fs.realpathSync(path) : path;
    const name = join(dirname(target), `.${basename(target).slice(0, 50)}.${process.pid}-${Date.now()}.tmp`);
    const file = fs.openSync(name, "wx");
    draft = name;
    try {
      if (old) fs.fchmodSync(file, Number(old.mode) & 0o777);
      fs.writeFileSync(file, content);
      fs.fsyncSync(file);
    } finally {
      fs.closeSync(file);
    }
    fs.renameSync(draft, target);
  } catch (error) {
    if (draft) fs.rmSync(draft, { force: true });
    throw failure(path, "written", error);
  }
}
