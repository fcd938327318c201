import { mkdirSync, rmdirSync, statSync } from "node:fs";
import { dirname } from "node:path";
import { hasCode } from "@xzkit/source-file/target";

/** False if the folder is there already, as when another process has just made it. */
function makeFolder(path: string): boolean {
  try {
    mkdirSync(path);
    return true;
  } catch (error) {
    if (hasCode(error, "EEXIST") && statSync(path).isDirectory()) return false;
    throw error;
  }
}

/**
 * Makes the folder at an absolute path with those above it, and gives the way to remove the ones that were new. Node's
 * `recursive` never returns where a folder that exists answers ENOENT, as /proc does, and leaves what it made on failure.
 */
export function makeFolders(path: string): () => void {
  const missing: string[] = [];
  for (let folder = path; !statSync(folder, { throwIfNoEntry: false })?.isDirectory(); folder = dirname(folder)) {
    missing.unshift(folder);
    if (dirname(folder) === folder) break;
  }
  const made: string[] = [];
  const removeNew = (): void => {
    for (const folder of made) rmdirSync(folder);
  };
  try {
    for (const folder of missing) if (makeFolder(folder)) made.unshift(folder);
  } catch (error) {
    removeNew();
    throw error;
  }
  return removeNew;
}
