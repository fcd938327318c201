import { lstatSync, realpathSync } from "node:fs";
import { resolve, sep } from "node:path";
import { quoted } from "@xzkit/core/archive";
import { systemPath } from "@xzkit/source-file";
import { alreadyExists } from "@xzkit/source-file/target";
import { makeFolders } from "../folders.js";
import type { Journal } from "../journal.js";
import { pathOf } from "../paths.js";
import { SETGID } from "./attributes.js";
import { isAFolder, unsafe } from "./refusals.js";

/** What is at a path that an entry may take: nothing, a folder to go into, or something to replace. */
export type Occupant = "none" | "folder" | "replaceable";

/** The folder that is extracted into, and the rules for what is already in it. */
export class Destination {
  readonly #prefix: string;
  readonly #overwrite: boolean;

  constructor(cwd: string | URL, overwrite: boolean, journal: Journal) {
    const path = resolve(pathOf(cwd));
    journal.record(makeFolders(path));
    // The caller chose this path, so links in it are followed: once, here.
    const root = realpathSync(path);
    this.#prefix = root.endsWith(sep) ? root : root + sep;
    this.#overwrite = overwrite;
  }

  absolute(path: string): string {
    return this.#prefix + path;
  }

  /** The group that an existing folder gives to new files, if it is a setgid folder. */
  groupOf(path: string): number | undefined {
    const { mode, gid } = lstatSync(systemPath(this.absolute(path)));
    return mode & SETGID ? gid : undefined;
  }

  /** Looks at a path whose parents are known to be real folders, and refuses what is in the way. */
  inspect(path: string, wantsFolder: boolean): Occupant {
    const absolute = this.absolute(path);
    const existing = lstatSync(systemPath(absolute), { throwIfNoEntry: false });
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
