import { readFileSync } from "node:fs";
import { join } from "node:path";

/** A file, or a choice among targets by export condition. */
export type ExportTarget = string | { [condition: string]: ExportTarget };

/** The fields of a `package.json` that the build reads. */
export interface Manifest {
  name: string;
  version: string;
  license: string;
  bin?: Record<string, string>;
  exports?: Record<string, ExportTarget>;
  dependencies?: Record<string, string>;
}

/** The `package.json` in `folder`. */
export function readManifest(folder: string): Manifest {
  return JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
}
