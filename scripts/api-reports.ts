// Holds each package's public interface, and the command's flags, against its report. With --update, rewrites them.
import { existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, relative } from "node:path";
import { Extractor, ExtractorConfig, ExtractorLogLevel } from "@microsoft/api-extractor";
import { COMMAND, libraries, ROOT, run } from "./workspace.js";

function reportOf(folder: string, types: string): string {
  const scratch = mkdtempSync(join(tmpdir(), "tardy-api-"));
  const silent = { logLevel: ExtractorLogLevel.None };
  const config = ExtractorConfig.prepare({
    configObject: {
      projectFolder: folder,
      mainEntryPointFilePath: types,
      newlineKind: "lf",
      compiler: {
        overrideTsconfig: { files: [types], compilerOptions: { target: "ES2023", module: "NodeNext", types: [] } },
      },
      apiReport: {
        enabled: true,
        reportFileName: "report",
        reportFolder: scratch,
        reportTempFolder: join(scratch, "temp"),
        includeForgottenExports: true,
      },
      messages: { extractorMessageReporting: { default: silent }, tsdocMessageReporting: { default: silent } },
    },
    configObjectFullPath: undefined,
    packageJsonFullPath: join(folder, "package.json"),
  });
  Extractor.invoke(config, {
    localBuild: true,
    messageCallback: (message) => {
      message.handled = message.logLevel !== ExtractorLogLevel.Error;
    },
  });
  const report = readFileSync(join(scratch, "report.api.md"), "utf8");
  rmSync(scratch, { recursive: true });
  return report;
}

/** Each command with its arguments and flags. Their descriptions are free to change. */
function reportOfCommand(): string {
  const help = (...words: string[]): string => run(process.execPath, [COMMAND, ...words, "--help"]);
  const listed = help().split("Commands:")[1].split("\n\n")[0];
  const names = Array.from(listed.matchAll(/^ {2}(?!help)([a-z]+)/gm), ([, name]) => name);
  const sections = names.map((name) => {
    const text = help(name);
    const flags = Array.from(text.matchAll(/^ {2}-\S*(?: [-<[]\S*)*/gm), ([flag]) => flag);
    return [text.split("\n")[0].replace("Usage: ", ""), ...flags].join("\n");
  });
  return `## Report of the commands and flags of "@tardy/cli"\n\n\`\`\`text\n${sections.join("\n\n")}\n\`\`\`\n`;
}

const reports = new Map([[join(ROOT, "apps/cli/api/cli.api.md"), reportOfCommand()]]);
for (const { name, folder, entries } of libraries()) {
  for (const { subpath, types } of entries) {
    reports.set(join(folder, "api", `${subpath === "." ? name : subpath}.api.md`), reportOf(folder, types));
  }
}

for (const [path, report] of reports) {
  if (existsSync(path) && readFileSync(path, "utf8") === report) continue;
  if (process.argv.includes("--update")) {
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, report);
    console.log(`Wrote ${relative(ROOT, path)}.`);
  } else {
    console.error(`The interface differs from ${relative(ROOT, path)}. If that is meant, run: npm run api`);
    process.exitCode = 1;
  }
}
