import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { root } from "../paths.js";
import { buildIfChanged } from "../stamp.js";

const TOOLING = ["scripts/packaging", "tsconfig.json", "package-lock.json", "LICENSE"].map((path) => join(root, path));

/** The files of a folder: their text, by their path within it. */
export type Files = Map<string, string>;

/** Leaves `folder` with these files and no others. */
export function replaceFolder(folder: string, files: Files): void {
  rmSync(folder, { recursive: true, force: true });
  for (const [path, text] of files) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), text, { mode: text.startsWith("#!") ? 0o755 : 0o644 });
  }
}

/** Replaces `folder` with the files that `make` gives, unless it was made from these very inputs. */
export async function buildFolder(
  name: string,
  folder: string,
  inputs: string[],
  make: () => Promise<Files>,
): Promise<void> {
  await buildIfChanged(name, [...inputs, ...TOOLING], [folder], async () => replaceFolder(folder, await make()));
}
