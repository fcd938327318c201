import { readdirSync, readFileSync } from "node:fs";
import { join, posix } from "node:path";
import { packageNames, packagePath } from "../../scripts/paths.js";

export const readManifest = (folder) => JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));

/** Every folder of `packages/`. */
export const packages = packageNames().map((name) => ({
  name,
  folder: packagePath(name),
  manifest: readManifest(packagePath(name)),
}));

export const publishedPackages = packages.filter(({ manifest }) => !manifest.private);

/** All that users can import from the published packages, such as `@xzkit/core/archive`. */
export const publicSpecifiers = publishedPackages.flatMap(({ manifest }) =>
  Object.keys(manifest.exports).map((subpath) => posix.join(manifest.name, subpath)),
);

/** The paths of all files below a folder, relative to it. */
export function filesBelow(folder) {
  return readdirSync(folder, { withFileTypes: true })
    .flatMap((entry) =>
      entry.isDirectory() ? filesBelow(join(folder, entry.name)).map((path) => `${entry.name}/${path}`) : [entry.name],
    )
    .sort();
}

/** The package that a specifier, or a path within `node_modules`, starts with. */
export const packageOf = (specifier) => specifier.match(/^(@[^/]+\/)?[^/]+/)[0];
