import { readFileSync } from "node:fs";
import { join } from "node:path";
import { readManifest } from "../manifest.js";
import { packagePath, root } from "../paths.js";
import { buildFolder } from "./output.js";

const SCOPE = "@xzkit/";

/** A package's sources and those of the workspace packages that it uses, which shape its inferred types. */
function sourcesOf(name: string): string[] {
  const { dependencies = {} } = readManifest(packagePath(name));
  const siblings = Object.keys(dependencies).filter((dependency) => dependency.startsWith(SCOPE));
  return [name, ...siblings.map((sibling) => sibling.slice(SCOPE.length))].map((each) => packagePath(each, "src"));
}

/** Builds one package's own `dist/`: a module and a declaration file for each source file, and the licence. */
export async function buildPackage(name: string): Promise<void> {
  await buildFolder(`package-${name}`, packagePath(name, "dist"), sourcesOf(name), async () => {
    const { emitFolder } = await import("./typescript.js");
    return emitFolder(packagePath(name, "src")).set("LICENSE", readFileSync(join(root, "LICENSE"), "utf8"));
  });
}
