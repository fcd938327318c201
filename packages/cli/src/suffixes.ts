import { basename } from "node:path";
import { Skipped } from "./failures.js";
import type { Mode } from "./settings.js";

const SUFFIXES = [
  { format: "xz", compressed: ".xz", plain: "" },
  { format: "xz", compressed: ".txz", plain: ".tar" },
  { format: "lzma", compressed: ".lzma", plain: "" },
  { format: "lzma", compressed: ".tlz", plain: ".tar" },
];

/** The name of the file that `path` turns into. */
export function targetName(path: string, mode: Mode): string {
  // A file called just ".xz" has no suffix: nothing would be left of its name.
  const suffix = SUFFIXES.find(({ compressed }) => path.endsWith(compressed) && basename(path) !== compressed);
  if (mode === "compress") {
    if (suffix?.format === "xz") throw new Skipped(`Already has the suffix ${suffix.compressed}`);
    return `${path}.xz`;
  }
  if (!suffix) throw new Skipped("Has an unknown suffix");
  return path.slice(0, -suffix.compressed.length) + suffix.plain;
}
