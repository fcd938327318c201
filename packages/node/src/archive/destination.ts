import { lstatSync, mkdirSync, realpathSync, rmdirSync } from "node:fs";
import { dirname, resolve, sep, toNamespacedPath } from "node:path";
import { fileURLToPath } from "node:url";
import { quoted } from "@xzkit/core/archive";
import { alreadyExists } from "@xzkit/source-file/target";
import type { Journal } from "./journal.js";
import { isAFolder, unsafe } from "./refusals.js";

/** What is at a path that an entry may take: nothing, a folder to go into, or something to replace. */
export type Occupant = "none" | "folder" | "replaceable";

function makeFolders(path: string, journal: Journal): void {
  const first = mkdirSync(path, { recursive: true });
  if (first === undefined) return;
  const isNew = (folder: string): boolean => toNamespacedPath(folder).length >= toNamespacedPath(first).length;
  journal.record(() => {
    for (let folder = path; isNew(folder); folder = dirname(folder)) rmdirSync(folder);
  });
}

/** The folder that is extracted into, and the rules for what is already in it. */
export class Destination {
  readonly #prefix: string;
  readonly #overwrite: boolean;

  constructor(cwd: string | URL, overwrite: boolean, journal: Journal) {
    const path = resolve(typeof cwd === "string" ? cwd : fileURLToPath(cwd));
    makeFolders(path, journal);
    // The caller chose this path, so links in it are followed: once, here.
    const root = realpathSync(path);
    this.#prefix = root.endsWith(sep) ? root : root + sep;
    this.#overwrite = overwrite;
  }

  absolute(path: string): string {
    return this.#prefix + path;
  }

  /** Looks at a path whose parents are known to be real folders, and refuses what is in the way. */
  inspect(path: string, wantsFolder: boolean): Occupant {
    const absolute = this.absolute(path);
    const existing = lstatSync(absolute, { throwIfNoEntry: false });
    if (!existing) return "none";
    if (existing.isDirectory()) {
      if (wantsFolder) return "folder";
      throw isAFolder(absolute);
    }
    if (wantsFolder && existing.isSymbolicLink()) {
      throw unsafe(`${path}/`, `would be written through the existing symbolic link ${quoted(absolute)}`);
    }
    if (!this.#overwrite) throw alreadyExists(absolute);
    return "replaceable";
  }
}
