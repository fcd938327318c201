import { join, posix } from "node:path";
import { type ExportTarget, readManifest } from "../manifest.js";
import { packageNames, packagePath, root } from "../paths.js";

/** A module that users can import, as one export condition resolves it. */
export interface Entry {
  /** What users write, such as `@xzkit/core/archive`. */
  specifier: string;
  /** The export condition, unless these are the entry's default types. */
  condition: string | undefined;
  /** The built declarations of the package that holds it. */
  folder: string;
  /** Its declaration file. */
  file: string;
}

/** The declaration files of one subpath, each with the first condition that leads to it, and the default first. */
function typesOf(target: ExportTarget, condition?: string): Map<string, string | undefined> {
  const types = new Map<string, string | undefined>();
  if (typeof target === "string") return types;
  // The types for `require` are copies.
  const own = typeof target.types === "object" ? target.types.default : target.types;
  if (typeof own === "string") types.set(own, condition);
  for (const [key, nested] of Object.entries(target)) {
    for (const [path, via] of typesOf(nested, key)) if (!types.has(path)) types.set(path, via);
  }
  return types;
}

/** The entries of the package in `home`. It publishes under `prefix` the declarations that were built in `folder`. */
function entriesOf(home: string, prefix: string, folder: string): Entry[] {
  const { name, exports = {} } = readManifest(home);
  return Object.entries(exports).flatMap(([subpath, target]) =>
    Array.from(typesOf(target), ([path, condition]) => ({
      specifier: posix.join(name, subpath),
      condition,
      folder,
      file: join(folder, posix.relative(prefix, path)),
    })),
  );
}

/** The entries of every package, and then those of `xzkit`. */
export function publicEntries(): Entry[] {
  const packages = packageNames().sort();
  return [
    ...packages.flatMap((name) => entriesOf(packagePath(name), "dist", packagePath(name, "dist"))),
    // The root ships copies of the packages' declarations. Only the originals show which exports are the same thing.
    ...entriesOf(root, "dist/types/bundle", packagePath("bundle", "dist")),
  ];
}
