// Applies the pending changesets. The command bundles the packages and does not depend on them, so Changesets would
// not see that it changes with them. It gets a changeset of its own here.
import { readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT, run } from "./workspace.js";

const STATUS = "node_modules/changeset-status.json";

run("changeset", ["status", "--output", STATUS]);
const releases: { name: string; type: string; newVersion: string }[] = JSON.parse(
  readFileSync(join(ROOT, STATUS), "utf8"),
).releases;
rmSync(join(ROOT, STATUS));

const bundled = releases.filter(({ name, type }) => type !== "none" && name !== "@tardy/cli");
if (bundled.length > 0) {
  const versions = bundled.map(({ name, newVersion }) => `${name}@${newVersion}`).join(", ");
  writeFileSync(join(ROOT, ".changeset/bundled.md"), `---\n"@tardy/cli": patch\n---\n\nBundle ${versions}.\n`);
}
console.log(run("changeset", ["version"]));
