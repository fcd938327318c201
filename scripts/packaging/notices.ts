import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { readManifest } from "../manifest.js";
import { root } from "../paths.js";

export const NOTICES_FILE = "THIRD-PARTY-NOTICES.txt";
/** The licences of what a package has compiled in without passing them on, as files beside this one. */
const EMBEDDED: Readonly<Record<string, string>> = { "@hpcc-js/wasm-zstd": "libzstd-licence.txt" };

function noticeOf(folder: string): string {
  const { name, version, license } = readManifest(folder);
  const file = readdirSync(folder).find((each) => /^licen[cs]e/i.test(each));
  if (!file) throw new Error(`${name} has no licence file, so it cannot be bundled`);
  const embedded = [EMBEDDED[name] ?? []].flat().map((each) => join(root, "scripts", "packaging", each));
  const texts = [join(folder, file), ...embedded].map((path) => readFileSync(path, "utf8").trim());
  return `${name} ${version} (${license})\n\n${texts.join("\n\n")}\n`;
}

/** The licences of the packages that the bundled files, given relative to the root, come from. */
export function licenceNotices(bundledFiles: string[]): string {
  const folders = bundledFiles.flatMap((file) => file.match(/^.*node_modules\/(?:@[^/]+\/)?[^/]+/) ?? []);
  const notices = [...new Set(folders)].sort().map((folder) => noticeOf(join(root, folder)));
  return ["The files in this folder include the following packages.\n", ...notices].join(`\n${"-".repeat(79)}\n\n`);
}
