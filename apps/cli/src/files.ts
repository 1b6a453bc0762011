import {
  accessSync,
  type BigIntStats,
  closeSync,
  constants,
  createReadStream,
  fchmodSync,
  fstatSync,
  fsyncSync,
  openSync,
  readFileSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { basename, dirname, join } from "node:path";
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
  if (path === "-" && process.stdin.isTTY)
    throw new UsageError("Standard input is a terminal. Pipe a file in, or give its name.");
  try {
    const stats = path === "-" ? undefined : statSync(path);
    if (stats && stats.size > limits.fileBytes) throw tooLarge();
    if (stats?.isFile()) return readFileSync(path);
    const pieces: Buffer[] = [];
    let length = 0;
    for await (const piece of stats ? createReadStream(path) : process.stdin) {
      length += piece.length;
      if (length > limits.fileBytes) throw tooLarge();
      pieces.push(piece);
    }
    return Buffer.concat(pieces);
  } catch (error) {
    throw failure(nameOf(path), "read", error);
  }
}

function statOf(path: string): BigIntStats | undefined {
  try {
    return path === "-" ? fstatSync(0, { bigint: true }) : statSync(path, { bigint: true });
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
    accessSync(output ? path : `${dirname(path)}/.`, constants.W_OK);
  } catch (error) {
    throw failure(path, "written", error);
  }
}

/** Writes beside the file and then renames, so that a reader, or a crash, finds the old file or the whole new one. */
export function writeAtomically(path: string, content: Uint8Array | string): void {
  let draft: string | undefined;
  try {
    const old = statOf(path);
    const target = old ? realpathSync(path) : path;
    const name = join(dirname(target), `.${basename(target).slice(0, 50)}.${process.pid}-${Date.now()}.tmp`);
    const file = openSync(name, "wx");
    draft = name;
    try {
      if (old) fchmodSync(file, Number(old.mode) & 0o777);
      writeFileSync(file, content);
      fsyncSync(file);
    } finally {
      closeSync(file);
    }
    renameSync(draft, target);
  } catch (error) {
    if (draft) rmSync(draft, { force: true });
    throw failure(path, "written", error);
  }
}
