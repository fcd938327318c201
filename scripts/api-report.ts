import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { publicEntries } from "./api/entries.js";
import { reportApi } from "./api/report.js";
import { type Files, replaceFolder } from "./packaging/output.js";
import { root } from "./paths.js";

const FOLDER = join(root, "api");

function readReport(): Files {
  const paths = existsSync(FOLDER) ? readdirSync(FOLDER, { recursive: true, encoding: "utf8" }) : [];
  const pages = paths.filter((path) => path.endsWith(".md"));
  return new Map(pages.map((path) => [path.replaceAll("\\", "/"), readFileSync(join(FOLDER, path), "utf8")]));
}

function checkReport(report: Files): void {
  const stored = readReport();
  const paths = new Set([...report.keys(), ...stored.keys()]);
  const stale = [...paths].filter((path) => report.get(path) !== stored.get(path));
  if (stale.length === 0) return;
  console.error(`The public API differs from its report:\n${stale.map((path) => `  api/${path}\n`).join("")}`);
  console.error("Run `npm run api`, and read `git diff api`: a line that changes or goes may break a user's program.");
  process.exitCode = 1;
}

const { values } = parseArgs({ options: { check: { type: "boolean" } } });
const report = reportApi(publicEntries());
if (values.check) checkReport(report);
else replaceFolder(FOLDER, report);
