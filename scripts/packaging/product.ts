import { readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { packageNames, packagePath, root } from "../paths.js";
import { buildFolder } from "./output.js";

const MANIFEST = join(root, "package.json");
const WORKER_SCRIPTS = ["xzkit-worker", "xzkit-worker.node"];

function pathsIn(field: unknown): string[] {
  return typeof field === "string" ? [field] : Object.values(field as object).flatMap(pathsIn);
}

/** The names of the files with this suffix that the manifest offers. Each has a namesake in `packages/bundle/src`. */
function offeredNames(suffix: string): string[] {
  const { exports, bin } = JSON.parse(readFileSync(MANIFEST, "utf8"));
  const paths = pathsIn([exports, bin]).filter((path) => path.endsWith(suffix));
  return [...new Set(paths.map((path) => basename(path, suffix)))];
}

/** Builds the root's `dist/`, which is the package `xzkit` and needs no other. The packages must be built first. */
export async function buildProduct(): Promise<void> {
  const inputs = [MANIFEST, ...packageNames().map((name) => packagePath(name, "src"))];
  await buildFolder("product", join(root, "dist"), inputs, async () => {
    const { bundleEntries } = await import("./bundle.js");
    const { collectDeclarations } = await import("./declarations.js");
    const files = await bundleEntries([...offeredNames(".js"), ...WORKER_SCRIPTS]);
    for (const [path, text] of collectDeclarations(offeredNames(".d.ts").map((entry) => `bundle/${entry}.js`))) {
      files.set(join("types", path), text);
    }
    return files;
  });
}
