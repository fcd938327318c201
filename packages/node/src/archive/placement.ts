import {
  chmodSync,
  constants,
  linkSync,
  mkdirSync,
  renameSync,
  rmdirSync,
  rmSync,
  symlinkSync,
  unlinkSync,
} from "node:fs";
import { copyFile } from "node:fs/promises";
import { dirname, join } from "node:path";
import { hasCode, moveToVacantName, temporaryName } from "@xzkit/source-file/target";
import { type AttributeOptions, finishFile, finishFolder, modeOf, OWNER_ALL, setOwnerAndTime } from "./attributes.js";
import type { Destination } from "./destination.js";
import type { Journal } from "./journal.js";
import type { Pace } from "./pace.js";
import type { Plan, PlannedFile, PlannedFolder, PlannedSymlink } from "./plan.js";

const beside = (path: string): string => join(dirname(path), temporaryName());

/**
 * Carries out a plan. Every folder is made, or seen to be a real one, before any link exists, and no folder is ever
 * replaced. So nothing is written through a link, even where the file system takes two spellings for one name.
 */
export class Placement {
  readonly #destination: Destination;
  readonly #journal: Journal;
  readonly #options: AttributeOptions;
  readonly #newFolders: [absolute: string, folder: PlannedFolder][] = [];
  readonly #firstNames = new Map<PlannedFile, string>();

  constructor(destination: Destination, journal: Journal, options: AttributeOptions) {
    this.#destination = destination;
    this.#journal = journal;
    this.#options = options;
  }

  async carryOut({ items }: Plan, pace: Pace): Promise<void> {
    for (const type of ["folder", "file", "symlink"]) {
      for (const [path, item] of items) {
        if (item.type !== type) continue;
        await pace();
        if (item.type === "folder") this.#placeFolder(path, item);
        else if (item.type === "file") await this.#placeFile(path, item);
        else this.#placeSymlink(path, item);
      }
    }
    // Last and from the inside out: a new name changes a folder's time, and its mode may forbid one.
    for (const [absolute, { entry }] of this.#newFolders.reverse()) {
      await pace();
      this.#journal.record(() => chmodSync(absolute, OWNER_ALL));
      finishFolder(absolute, entry, this.#options);
    }
  }

  #placeFolder(path: string, folder: PlannedFolder): void {
    const mode = modeOf(folder.entry, this.#options) | OWNER_ALL;
    const isNew = this.#create(path, true, (absolute) => mkdirSync(absolute, mode));
    if (isNew) this.#newFolders.push([this.#destination.absolute(path), folder]);
  }

  async #placeFile(path: string, file: PlannedFile): Promise<void> {
    const firstName = this.#firstNames.get(file);
    if (firstName !== undefined) {
      this.#create(path, false, (absolute) => linkSync(firstName, absolute));
      return;
    }
    try {
      this.#create(path, false, (absolute) => moveToVacantName(file.stagedPath, absolute));
    } catch (error) {
      if (!hasCode(error, "EXDEV")) throw error;
      await this.#copyAcrossMounts(path, file);
    }
    this.#firstNames.set(file, this.#destination.absolute(path));
  }

  async #copyAcrossMounts(path: string, { stagedPath, entry }: PlannedFile): Promise<void> {
    const copy = beside(this.#destination.absolute(path));
    try {
      await copyFile(stagedPath, copy, constants.COPYFILE_EXCL);
      finishFile(copy, entry, this.#options);
      this.#create(path, false, (absolute) => moveToVacantName(copy, absolute));
    } finally {
      rmSync(copy, { force: true });
    }
  }

  #placeSymlink(path: string, { target, entry }: PlannedSymlink): void {
    this.#create(path, false, (absolute) => symlinkSync(target, absolute));
    setOwnerAndTime(this.#destination.absolute(path), entry, this.#options);
  }

  /** Runs `make`, which must fail if the name is taken. False if a folder that is wanted was there already. */
  #create(path: string, isFolder: boolean, make: (absolute: string) => void): boolean {
    const absolute = this.#destination.absolute(path);
    try {
      make(absolute);
    } catch (error) {
      if (!hasCode(error, "EEXIST")) throw error;
      const occupant = this.#destination.inspect(path, isFolder);
      if (occupant === "folder") return false;
      if (occupant === "replaceable") this.#setAside(absolute);
      make(absolute);
    }
    this.#journal.record(() => (isFolder ? rmdirSync(absolute) : unlinkSync(absolute)));
    return true;
  }

  /** The old file is never written to, since it may have other names, and it stays until the new tree is complete. */
  #setAside(absolute: string): void {
    const backup = beside(absolute);
    renameSync(absolute, backup);
    this.#journal.record(
      () => renameSync(backup, absolute),
      () => unlinkSync(backup),
    );
  }
}
