import { LzmaError } from "@xzkit/core";
import { type ArchiveEntry, quoted } from "@xzkit/core/archive";
import type { Destination } from "./destination.js";
import { parentOf } from "./names.js";
import { LEAVE_OUT, unsafe } from "./refusals.js";

export interface PlannedFolder {
  readonly type: "folder";
  readonly path: string;
  /** Absent for the root. */
  readonly parent?: PlannedFolder;
  /** Absent where only the names of other entries imply the folder. */
  entry?: ArchiveEntry;
  readonly isOnDisk: boolean;
  /** The group that new files in it get, if it is or will be a setgid folder. */
  readonly group: number | undefined;
  hasChildren: boolean;
  /** Its likeness in the staging folder, once it holds a file. */
  stagedPath?: string;
}

/** All the hard links to a file share one of these. */
export interface PlannedFile {
  readonly type: "file";
  readonly entry: ArchiveEntry;
  /** The first of its names. */
  readonly path: string;
  readonly parent: PlannedFolder;
  stagedPath: string;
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
  readonly root: PlannedFolder;
  folderCount = 0;
  /** Whether each staged folder holds its files under their names and nothing else, so that it can be moved whole. */
  isMirrored = true;
  readonly #destination: Destination;

  constructor(destination: Destination) {
    this.#destination = destination;
    this.root = { type: "folder", path: "", isOnDisk: true, group: destination.groupOf(""), hasChildren: false };
  }

  addFolder(path: string, entry: ArchiveEntry): PlannedFolder {
    const earlier = this.items.get(path);
    if (earlier && (earlier.type !== "folder" || (earlier.entry && earlier.entry.mode !== entry.mode)))
      this.isMirrored = false;
    const folder = earlier?.type === "folder" ? earlier : this.#newFolder(path, entry.name);
    folder.entry = entry;
    return folder;
  }

  /** Refuses a path that a file or link cannot take, before any work is spent on its content. It gives its folder. */
  reserve(path: string, name: string): PlannedFolder {
    const earlier = this.items.get(path);
    if (earlier?.type === "folder" && earlier.hasChildren) {
      throw unsafe(name, "would replace a folder that holds earlier entries");
    }
    if (earlier) this.isMirrored = false;
    const parent = this.#parentFor(path, name);
    if (parent.isOnDisk) this.#destination.inspect(path, false);
    return parent;
  }

  #newFolder(path: string, name: string): PlannedFolder {
    const parent = this.#parentFor(path, name);
    const isOnDisk = parent.isOnDisk && this.#destination.inspect(path, true) === "folder";
    const group = isOnDisk ? this.#destination.groupOf(path) : parent.group;
    const folder: PlannedFolder = { type: "folder", path, parent, isOnDisk, group, hasChildren: false };
    this.items.set(path, folder);
    this.folderCount++;
    return folder;
  }

  #parentFor(child: string, name: string): PlannedFolder {
    const path = parentOf(child);
    const parent = path === "" ? this.root : (this.items.get(path) ?? this.#newFolder(path, name));
    if (parent.type === "symlink")
      throw unsafe(name, `would be written through the symbolic link ${quoted(path)}`, LEAVE_OUT);
    if (parent.type === "file") {
      throw new LzmaError("CORRUPT", `The entry ${quoted(name)} lies below ${quoted(path)}, which is a file`);
    }
    parent.hasChildren = true;
    return parent;
  }
}
