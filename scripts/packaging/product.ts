import { join } from "node:path";
import { packageNames, packagePath, root } from "../paths.js";
import { buildFolder } from "./output.js";

/** The files of `packages/bundle/src` that become files of the same name in `dist/`. */
const ENTRIES = ["index", "index.node", "xzkit-worker", "xzkit-worker.node", "cli"];
/** Those that the `types` of the root's exports name. */
const TYPED_ENTRIES = ["index"];

/** Builds the root's `dist/`, which is the package `xzkit` and needs no other. The packages must be built first. */
export async function buildProduct(): Promise<void> {
  const inputs = [join(root, "package.json"), ...packageNames().map((name) => packagePath(name, "src"))];
  await buildFolder("product", join(root, "dist"), inputs, async () => {
    const { bundleEntries } = await import("./bundle.js");
    const { collectDeclarations } = await import("./declarations.js");
    const files = await bundleEntries(ENTRIES);
    for (const [path, text] of collectDeclarations(TYPED_ENTRIES.map((entry) => `bundle/${entry}.js`))) {
      files.set(join("types", path), text);
    }
    return files;
  });
}
