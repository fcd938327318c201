import { cpSync, mkdtempSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join } from "node:path";
import { fileURLToPath } from "node:url";
import { buildSync } from "esbuild";

const pathOf = (relative: string): string => fileURLToPath(new URL(relative, import.meta.url));

export const builtProduct: string = pathOf("../../../dist");
export const failuresFolder: string = pathOf("../../failures");
export const libraryScript: string = pathOf("../reference/library.py");

/** Makes a folder with `worker.js` and two copies of the product, which a build during the run cannot disturb. */
export function createWorkspace(product: string): string {
  const folder = mkdtempSync(join(tmpdir(), "xzkit-fuzz-"));
  writeFileSync(join(folder, "package.json"), '{ "type": "module" }');
  for (const copy of ["wasm", "js"]) {
    cpSync(product, join(folder, copy), { recursive: true, filter: (path) => basename(path) !== "types" });
  }
  const entryPoints = [pathOf("worker.ts")];
  buildSync({ entryPoints, outdir: folder, bundle: true, format: "esm", platform: "node", target: "node20" });
  return folder;
}
