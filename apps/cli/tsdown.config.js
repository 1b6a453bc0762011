import { execFileSync } from "node:child_process";
import { rmSync, writeFileSync } from "node:fs";
import { build } from "tsdown";

/** Runs the built command on a small list, and keeps the bytecode. See `src/launch.ts`. */
function saveBytecode() {
  const calendar = ["--start", "2027-01-18 09:00", "--hours", "Mon-Fri 09:00-17:00", "--timezone", "UTC"];
  const solve = (...args) =>
    execFileSync(process.execPath, [
      "--require",
      "./build/save-bytecode.cjs",
      "dist/tardy.js",
      "solve",
      ...args,
      ...calendar,
    ]);
  solve("build/warm-up.csv", "--output", "dist/warm-up.xlsx");
  solve("dist/warm-up.xlsx", "--objective", "time", "--json");
  rmSync("dist/warm-up.xlsx");
}

// CommonJS, because Node 20 can give saved bytecode to a script but not to a module.
const common = {
  format: "cjs",
  outExtensions: () => ({ js: ".js", dts: ".d.ts" }),
  platform: "node",
  target: "node20",
  dts: false,
  sourcemap: true,
  checks: { legacyCjs: false },
};

// Everything is bundled, so that the command installs alone. What is imported dynamically stays in files of its own.
export default {
  ...common,
  entry: "src/main.ts",
  minify: true,
  deps: { onlyBundle: false },
  hooks: {
    "build:done": async () => {
      // Built apart, or it would share the bundle's helpers and load it before its time.
      await build({ ...common, config: false, clean: false, dts: true, entry: { tardy: "src/launch.ts" } });
      writeFileSync("dist/package.json", '{ "type": "commonjs" }\n');
      saveBytecode();
    },
  },
};
