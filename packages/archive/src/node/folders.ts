import { mkdirSync, rmdirSync } from "node:fs";
import { dirname, toNamespacedPath } from "node:path";

/** Makes the folder at an absolute path with those above it, and gives the way to remove the ones that were new. */
export function makeFolders(path: string): () => void {
  const first = mkdirSync(path, { recursive: true });
  const isNew = (folder: string): boolean =>
    first !== undefined && toNamespacedPath(folder).length >= toNamespacedPath(first).length;
  return () => {
    for (let folder = path; isNew(folder); folder = dirname(folder)) rmdirSync(folder);
  };
}
