import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "../workspace.js";

const NOT_OURS = new Set(["node_modules", "dist", "api", "reference"]);

function pagesIn(folder) {
  return readdirSync(join(ROOT, folder), { withFileTypes: true }).flatMap((entry) => {
    const path = join(folder, entry.name);
    if (entry.name.startsWith(".") || NOT_OURS.has(entry.name)) return [];
    if (entry.isDirectory()) return pagesIn(path);
    return path.endsWith(".md") ? [{ path, text: readFileSync(join(ROOT, path), "utf8") }] : [];
  });
}

/** Every README and page of the docs. */
export const pages = pagesIn(".");

/** The fenced blocks of one language in all pages, each with where it stands. */
export function blocksOf(language) {
  const fence = new RegExp(`^\`\`\`${language}\\n([^]*?)^\`\`\`$`, "gm");
  return pages.flatMap(({ path, text }) =>
    Array.from(text.matchAll(fence), ({ 1: code, index }) => ({
      place: `${path}:${text.slice(0, index).split("\n").length}`,
      code,
    })),
  );
}
