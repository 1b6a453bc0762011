#!/usr/bin/env node
// Compiling the bundle takes longer than planning a small file, so the build saves V8's bytecode beside each of its
// files. Another version of Node rejects that bytecode, and compiles the source as usual.
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { Script } from "node:vm";

const modules = new Map<string, { exports: unknown }>();

/** `require`, for the files of the bundle. */
function load(name: string): unknown {
  // Commander loads this for a feature that we never use.
  if (name === "node:child_process") return new Proxy({}, { get: (_, key) => require(name)[key] });
  if (!name.startsWith("./")) return require(name);
  let module = modules.get(name);
  if (!module) {
    module = { exports: {} };
    modules.set(name, module);
    const filename = join(__dirname, name);
    const cachedData = existsSync(`${filename}.cache`) ? readFileSync(`${filename}.cache`) : undefined;
    const source = `(function (exports, require, module, __filename) {${readFileSync(filename, "utf8")}\n})`;
    new Script(source, { filename, cachedData }).runInThisContext()(module.exports, load, module, filename);
  }
  return module.exports;
}

load("./main.js");
