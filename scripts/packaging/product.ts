import { basename, join } from "node:path";
import { type ExportTarget, readManifest } from "../manifest.js";
import { packageNames, packagePath, root } from "../paths.js";
import { buildFolder } from "./output.js";

const WORKER_SCRIPTS = ["xzkit-worker", "xzkit-worker.node"];
const MAIN_TYPES = "types/bundle/index.d.ts";
/** A plug-in's `"types": ["xzkit"]` resolves as `require` does, but its `declare module "xzkit"` as `import` does. */
const MODULE_TYPES_REFERENCE = `/// <reference path="../../../${MAIN_TYPES}" />`;

function pathsIn(field: ExportTarget): string[] {
  return typeof field === "string" ? [field] : Object.values(field).flatMap(pathsIn);
}

/** The names of the files in `folder` with this suffix that the manifest offers. Each has a namesake in `packages/bundle/src`. */
function offeredNames(suffix: string, folder = "dist"): string[] {
  const { exports = {}, bin = {} } = readManifest(root);
  const paths = pathsIn({ exports, bin }).filter((path) => path.endsWith(suffix) && path.includes(`${folder}/`));
  return [...new Set(paths.map((path) => basename(path, suffix)))];
}

/** Builds the root's `dist/`, which is the package `xzkit` and needs no other. The packages must be built first. */
export async function buildProduct(): Promise<void> {
  // The packages' manifests count too: the bundler follows their `exports` and `sideEffects`.
  const packages = packageNames().flatMap((name) => [packagePath(name, "package.json"), packagePath(name, "src")]);
  const inputs = [join(root, "package.json"), ...packages];
  await buildFolder("product", join(root, "dist"), inputs, async () => {
    const { bundleEntries } = await import("./bundle.js");
    const { COMMONJS_FOLDER, commonJsOf } = await import("./commonjs.js");
    const { collectDeclarations } = await import("./declarations.js");
    const files = await bundleEntries([...offeredNames(".js"), ...WORKER_SCRIPTS]);
    const required = offeredNames(".js", COMMONJS_FOLDER).map((entry) => `${entry}.js`);
    for (const [path, text] of await commonJsOf(files, required)) files.set(join(COMMONJS_FOLDER, path), text);
    for (const [path, text] of collectDeclarations(offeredNames(".d.ts").map((entry) => `bundle/${entry}.js`))) {
      // The same text, which TypeScript reads as CommonJS in that folder.
      for (const folder of [".", COMMONJS_FOLDER]) files.set(join(folder, "types", path), text);
    }
    const commonJsTypes = join(COMMONJS_FOLDER, MAIN_TYPES);
    files.set(commonJsTypes, `${MODULE_TYPES_REFERENCE}\n${files.get(commonJsTypes)}`);
    return files;
  });
}
