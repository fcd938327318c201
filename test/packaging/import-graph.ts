import { existsSync, readdirSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join, posix } from "node:path";
import { root } from "../support/product.js";
import { packages } from "./workspace.js";

// An `import` would first have Node scan all of TypeScript for the names that it exports.
export const ts = createRequire(import.meta.url)("typescript");

const SOURCE = /\.[cm]?[jt]s$/;
/** A specifier names the compiled file, or in AssemblyScript no suffix at all. */
const SUFFIXES = [".ts", ".mts", ".cts", ".d.ts", ".js", ".mjs", ".cjs", "/index.ts"];

/** The source file behind each public specifier. */
const ENTRIES = new Map(
  packages.flatMap(({ name, manifest }) =>
    Object.entries(manifest.exports ?? {}).map(([subpath, target]) => [
      posix.join(manifest.name, subpath),
      posix.join("packages", name, target["xzkit-source"] ?? ""),
    ]),
  ),
);

/** Static, dynamic and type imports alike, and the modules that a file augments. */
export const specifiersOf = (text) => ts.preProcessFile(text, true, true).importedFiles.map(({ fileName }) => fileName);

/** The path and text of each source file below a folder of the project, but for what is installed, fetched or bundled. */
export function readSources(folder) {
  if (!existsSync(join(root, folder))) return [];
  return readdirSync(join(root, folder), { withFileTypes: true }).flatMap((entry) => {
    const path = `${folder}/${entry.name}`;
    if (entry.isDirectory()) return /^(node_modules|dist|corpus|\..*)$/.test(entry.name) ? [] : readSources(path);
    return SOURCE.test(path) ? [[path, readFileSync(join(root, path), "utf8")]] : [];
  });
}

/** For each of these `[path, text]` pairs, those of them that it imports. */
export function importGraph(sources) {
  const paths = new Set(sources.map(([path]) => path));
  const candidates = (importer, specifier) => {
    if (!specifier.startsWith(".")) return [ENTRIES.get(specifier)];
    const stem = posix.join(posix.dirname(importer), specifier).replace(SOURCE, "");
    return SUFFIXES.map((suffix) => stem + suffix);
  };
  const resolve = (importer, specifier) => candidates(importer, specifier).find((path) => paths.has(path)) ?? [];
  return new Map(sources.map(([path, text]) => [path, specifiersOf(text).flatMap((each) => resolve(path, each))]));
}

/** At least one circle from every knot of the graph, each as "a > b > a". */
export function circlesOf(graph) {
  const circles = new Set();
  const cleared = new Set();
  const visit = (file, trail) => {
    if (trail.includes(file)) circles.add([...trail.slice(trail.indexOf(file)), file].join(" > "));
    else if (!cleared.has(file)) {
      for (const imported of graph.get(file)) visit(imported, [...trail, file]);
      cleared.add(file);
    }
  };
  for (const file of graph.keys()) visit(file, []);
  return [...circles];
}
