// The command is a bundle, so the notices of the libraries in it must travel with it. This gathers them into
// dist/NOTICES.txt. The source maps say which libraries those are.
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";

const LIBRARY_FOLDER = /^.*node_modules\/(@[^/]+\/)?[^/]+/;

const sources = readdirSync("dist")
  .filter((file) => file.endsWith(".js.map"))
  .flatMap((file): string[] => JSON.parse(readFileSync(join("dist", file), "utf8")).sources);
const folders = new Set(sources.flatMap((source) => LIBRARY_FOLDER.exec(source)?.[0] ?? []));

const notices = Array.from(folders, (relative) => {
  const folder = resolve("dist", relative);
  const { name, version, license } = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
  const file = readdirSync(folder).find((found) => /^licen[cs]e/i.test(found));
  if (!file) throw new Error(`${name} is bundled, but has no licence file.`);
  return `${name} ${version} (${license})\n\n${readFileSync(join(folder, file), "utf8").trim()}\n`;
});
writeFileSync("dist/NOTICES.txt", notices.sort().join(`\n${"-".repeat(80)}\n\n`));
