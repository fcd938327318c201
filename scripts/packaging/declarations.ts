import { readFileSync } from "node:fs";
import { posix } from "node:path";
import ts from "typescript";
import { readManifest } from "../manifest.js";
import { packagePath } from "../paths.js";
import type { Files } from "./output.js";

/** The module whose types a workspace package offers under `subpath`, relative to its `dist/`. */
function declarationsOf(name: string, subpath: string): string {
  const target = readManifest(packagePath(name)).exports?.[`.${subpath}`];
  const types = typeof target === "object" && target.types;
  if (typeof types !== "string") throw new Error(`@xzkit/${name}${subpath} exports no types`);
  return posix.relative("dist", types).replace(/\.d\.ts$/, ".js");
}

/** The module that `specifier` names, as `<package>/<path>.js`. */
function resolveModule(specifier: string, importer: string): string {
  if (specifier.startsWith(".")) return posix.join(posix.dirname(importer), specifier);
  const [, sibling, subpath = ""] = specifier.match(/^@xzkit\/([\w-]+)(\/[\w-]+)?$/) ?? [];
  if (sibling) return posix.join(sibling, declarationsOf(sibling, subpath));
  throw new Error(`The declarations of ${importer} import ${specifier}, which the users of xzkit do not have`);
}

/**
 * The declaration files that the entries reach, with imports between packages made relative. They stay separate files,
 * since a bundled one would rename the interfaces that users and plug-ins augment.
 */
export function collectDeclarations(entries: string[]): Files {
  const files: Files = new Map();
  const modules = new Set(entries);
  for (const module of modules) {
    const file = module.replace(/\.js$/, ".d.ts");
    const [packageName = "", ...path] = file.split("/");
    let text = readFileSync(packagePath(packageName, "dist", ...path), "utf8");
    for (const { fileName: specifier } of ts.preProcessFile(text).importedFiles) {
      if (specifier.startsWith("node:")) continue;
      const target = resolveModule(specifier, module);
      modules.add(target);
      if (specifier.startsWith(".")) continue;
      const relative = posix.relative(posix.dirname(module), target);
      // Lines of doc comments are left alone: their examples name the package.
      text = text.replace(/^(?!\s*\/?\*).*$/gm, (line) => line.replaceAll(`"${specifier}"`, `"${relative}"`));
    }
    files.set(file, text);
  }
  return files;
}
