import { LzmaError } from "@xzkit/core";
import { type ArchiveEntry, quoted } from "@xzkit/core/archive";
import type { Destination } from "./destination.js";
import { parentOf } from "./names.js";
import { unsafe } from "./refusals.js";

export interface PlannedFolder {
  readonly type: "folder";
  /** Absent where only the names of other entries imply the folder. */
  entry?: ArchiveEntry;
  readonly isOnDisk: boolean;
  hasChildren: boolean;
}

/** All the hard links to a file share one of these. */
export interface PlannedFile {
  readonly type: "file";
  readonly entry: ArchiveEntry;
  readonly stagedPath: string;
}

export interface PlannedSymlink {
  readonly type: "symlink";
  readonly entry: ArchiveEntry;
  readonly target: string;
}

export type Planned = PlannedFolder | PlannedFile | PlannedSymlink;

/** The tree that the entries so far come to. Of two entries with one name, the later counts. */
export class Plan {
  /** By relative path, each folder before what is in it. */
  readonly items = new Map<string, Planned>();
  folderCount = 0;
  readonly #root: PlannedFolder = { type: "folder", isOnDisk: true, hasChildren: false };
  readonly #destination: Destination;

  constructor(destination: Destination) {
    this.#destination = destination;
  }

  addFolder(path: string, entry: ArchiveEntry): void {
    const earlier = this.items.get(path);
    const folder = earlier?.type === "folder" ? earlier : this.#newFolder(path, entry.name);
    folder.entry = entry;
  }

  /** Refuses a path that a file or link cannot take, before any work is spent on its content. */
  reserve(path: string, name: string): void {
    const earlier = this.items.get(path);
    if (earlier?.type === "folder" && earlier.hasChildren) {
      throw unsafe(name, "would replace a folder that holds earlier entries");
    }
    if (this.#parentFor(path, name).isOnDisk) this.#destination.inspect(path, false);
  }

  #newFolder(path: string, name: string): PlannedFolder {
    const isOnDisk = this.#parentFor(path, name).isOnDisk && this.#destination.inspect(path, true) === "folder";
    const folder: PlannedFolder = { type: "folder", isOnDisk, hasChildren: false };
    this.items.set(path, folder);
    this.folderCount++;
    return folder;
  }

  #parentFor(child: string, name: string): PlannedFolder {
    const path = parentOf(child);
    const parent = path === "" ? this.#root : (this.items.get(path) ?? this.#newFolder(path, name));
    if (parent.type === "symlink") throw unsafe(name, `would be written through the symbolic link ${quoted(path)}`);
    if (parent.type === "file") {
      throw new LzmaError("CORRUPT", `The entry ${quoted(name)} lies below ${quoted(path)}, which is a file`);
    }
    parent.hasChildren = true;
    return parent;
  }
}
