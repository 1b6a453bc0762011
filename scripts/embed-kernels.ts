// Compiles the current package's assembly/index.ts to WebAssembly, and embeds it in src/generated/kernels.ts.
import { execFileSync } from "node:child_process";
import { mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";

const FLAGS = ["-O3", "--enable", "simd", "--runtime", "stub", "--importMemory", "--noAssert", "--use", "abort="];
const BINARY = "src/generated/kernels.wasm";

// The compiler gets a process of its own: imported here, tsx would spend 20 s transforming it.
const compiler = fileURLToPath(new URL("../node_modules/assemblyscript/bin/asc.js", import.meta.url));
mkdirSync("src/generated", { recursive: true });
execFileSync(process.execPath, [compiler, "assembly/index.ts", "--outFile", BINARY, ...FLAGS], { stdio: "inherit" });

const base64 = readFileSync(BINARY).toString("base64");
rmSync(BINARY);
writeFileSync(
  "src/generated/kernels.ts",
  `// Generated from assembly/index.ts.\nexport const KERNELS_BASE64: string = "${base64}";\n`,
);
