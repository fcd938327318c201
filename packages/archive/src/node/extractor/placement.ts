import {
  chmodSync,
  constants,
  linkSync,
  lstatSync,
  mkdirSync,
  type PathLike,
  renameSync,
  rmdirSync,
  rmSync,
  symlinkSync,
  unlinkSync,
} from "node:fs";
import { copyFile } from "node:fs/promises";
import { dirname, join } from "node:path";
import { systemPath } from "@xzkit/source-file";
import { hasCode, moveToVacantName, namingPath, temporaryName } from "@xzkit/source-file/target";
import type { Journal } from "../journal.js";
import type { Pause } from "../pacing.js";
import { type AttributeOptions, finishFolder, joinGroup, modeOf, OWNER_ALL, setOwnerAndTime } from "./attributes.js";
import type { Destination } from "./destination.js";
import type { Plan, PlannedFile, PlannedFolder, PlannedSymlink } from "./plan.js";
import { cannotLink } from "./refusals.js";

/**
 * Carries out a plan. Every folder is made, or seen to be a real one, before any link exists, and no folder is ever
 * replaced. So nothing is written through a link, even where the file system takes two spellings for one name.
 */
export class Placement {
  readonly #destination: Destination;
  readonly #journal: Journal;
  readonly #options: AttributeOptions;
  readonly #newFolders: PlannedFolder[] = [];
  /** The folders that are in place with the files that were staged in them. */
  readonly #moved = new Set<PlannedFolder | undefined>();
  readonly #firstNames = new Map<PlannedFile, string>();

  constructor(destination: Destination, journal: Journal, options: AttributeOptions) {
    this.#destination = destination;
    this.#journal = journal;
    this.#options = options;
  }

  async carryOut(plan: Plan, pause: Pause): Promise<void> {
    for (const type of ["folder", "file", "symlink"]) {
      for (const [path, item] of plan.items) {
        if (item.type !== type || (item.type === "file" && item.path === path && this.#moved.has(item.parent)))
          continue;
        await pause();
        try {
          if (item.type === "folder") this.#placeFolder(item, plan);
          else if (item.type === "file") await this.#placeFile(path, item, plan);
          else this.#placeSymlink(path, item);
        } catch (error) {
          throw namingPath(error, this.#destination.absolute(path));
        }
      }
    }
    // Last and from the inside out: a new name changes a folder's time, and its mode may forbid one.
    for (const { path, entry } of this.#newFolders.reverse()) {
      await pause();
      const absolute = this.#at(path);
      this.#journal.record(() => chmodSync(absolute, OWNER_ALL));
      finishFolder(absolute, entry, this.#options);
    }
  }

  #at(path: string): string | Buffer {
    return systemPath(this.#destination.absolute(path));
  }

  #beside(path: string): string | Buffer {
    return systemPath(join(dirname(this.#destination.absolute(path)), temporaryName()));
  }

  #placeFolder(folder: PlannedFolder, { isMirrored }: Plan): void {
    const { path, parent, stagedPath, entry } = folder;
    const isMovable = isMirrored && stagedPath !== undefined;
    if (
      isMovable &&
      (this.#moved.has(parent) || (parent?.isOnDisk && this.#moveFolder(systemPath(stagedPath), this.#at(path))))
    ) {
      this.#moved.add(folder);
      this.#newFolders.push(folder);
    } else if (this.#create(path, true, (absolute) => mkdirSync(absolute, modeOf(entry, this.#options) | OWNER_ALL))) {
      this.#newFolders.push(folder);
    }
  }

  /** False if it cannot go whole, since its name has been taken or lies on another mount. */
  #moveFolder(staged: PathLike, absolute: PathLike): boolean {
    try {
      if (lstatSync(absolute, { throwIfNoEntry: false })) return false;
      renameSync(staged, absolute);
    } catch {
      return false;
    }
    this.#journal.record(() => renameSync(absolute, staged));
    return true;
  }

  async #placeFile(path: string, file: PlannedFile, { root }: Plan): Promise<void> {
    const firstName = this.#moved.has(file.parent) ? file.path : this.#firstNames.get(file);
    if (firstName !== undefined) {
      this.#create(path, false, (absolute) => linkSync(this.#at(firstName), absolute));
      return;
    }
    const staged = systemPath(file.stagedPath);
    const { group = process.getegid?.() } = file.parent;
    if (file.parent.group !== root.group && group !== undefined && !this.#options.preserveOwner)
      joinGroup(staged, group);
    try {
      this.#create(path, false, (absolute) => moveToVacantName(staged, absolute));
    } catch (error) {
      if (!hasCode(error, "EXDEV")) throw error;
      await this.#copyAcrossMounts(path, staged, file);
    }
    this.#firstNames.set(file, path);
  }

  async #copyAcrossMounts(path: string, staged: PathLike, { entry }: PlannedFile): Promise<void> {
    const copy = this.#beside(path);
    try {
      await copyFile(staged, copy, constants.COPYFILE_EXCL);
      setOwnerAndTime(copy, entry, this.#options);
      this.#create(path, false, (absolute) => moveToVacantName(copy, absolute));
    } finally {
      rmSync(copy, { force: true });
    }
  }

  #placeSymlink(path: string, { target, entry }: PlannedSymlink): void {
    try {
      this.#create(path, false, (absolute) => symlinkSync(systemPath(target), absolute));
    } catch (error) {
      throw hasCode(error, "EPERM", "ENOTSUP") ? cannotLink(entry.name, error) : error;
    }
    setOwnerAndTime(this.#at(path), entry, this.#options);
  }

  /** Runs `make`, which must fail if the name is taken. False if a folder that is wanted was there already. */
  #create(path: string, isFolder: boolean, make: (absolute: string | Buffer) => void): boolean {
    const absolute = this.#at(path);
    try {
      make(absolute);
    } catch (error) {
      if (!hasCode(error, "EEXIST")) throw error;
      const occupant = this.#destination.inspect(path, isFolder);
      if (occupant === "folder") return false;
      if (occupant === "replaceable") this.#setAside(path);
      make(absolute);
    }
    this.#journal.record(() => (isFolder ? rmdirSync(absolute) : unlinkSync(absolute)));
    return true;
  }

  /** The old file is never written to, since it may have other names, and it stays until the new tree is complete. */
  #setAside(path: string): void {
    const [absolute, backup] = [this.#at(path), this.#beside(path)];
    renameSync(absolute, backup);
    this.#journal.record(
      () => renameSync(backup, absolute),
      () => unlinkSync(backup),
    );
  }
}
