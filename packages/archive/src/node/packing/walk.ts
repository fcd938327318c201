import { lstatSync, readdirSync, readlinkSync, realpathSync, type Stats, statSync } from "node:fs";
import { sep } from "node:path";
import { LzmaError } from "@xzkit/core";
import { type EntryType, quoted, utf8Text } from "@xzkit/core/archive";
import type { Member, PackedEntry } from "../../contract/format.js";
import { PERMISSION_BITS } from "../../writing/entry-input.js";
import { type Pause, pauseFor } from "../pacing.js";
import { FileMember } from "./file-member.js";
import { type Folder, Listing } from "./listing.js";

export interface WalkOptions {
  follow?: boolean;
  filter?: (entry: PackedEntry) => boolean;
  signal?: AbortSignal;
  output?: readonly OldArchive[];
  /** False if the further names of a file are packed as files. */
  hardLinks?: boolean;
  /** Set if several paths are added, so that a name may come twice. */
  mayOverlap?: boolean;
}

/** The file that the new archive will replace, with links resolved. */
interface OldArchive {
  path: string;
  ino: number;
}

export function findOldArchive(path: string): OldArchive | undefined {
  try {
    const stats = statSync(path);
    return stats.isFile() ? { path: realpathSync(path), ino: stats.ino } : undefined;
  } catch {
    // Whatever is wrong with the path shows when it is written.
    return undefined;
  }
}

function typeOf(stats: Stats): EntryType {
  if (stats.isFile()) return "file";
  if (stats.isDirectory()) return "directory";
  return stats.isSymbolicLink() ? "symlink" : "other";
}

function exactName(bytes: Uint8Array, place: string): string {
  const name = utf8Text(bytes);
  if (name !== undefined) return name;
  throw new LzmaError(
    "UNSUPPORTED",
    `The name ${quoted(new TextDecoder().decode(bytes))} in ${quoted(place)} is not UTF-8`,
  );
}

/** Windows shows no folder as one that may be entered, which it must be on other systems. */
export function modeFor(type: EntryType, mode: number, isWindows = process.platform === "win32"): number {
  return (isWindows && type === "directory" ? mode | ((mode & 0o444) >> 2) : mode) & PERMISSION_BITS;
}

/** Elsewhere than on Windows, a backslash is a character of a name. */
export function linknameFor(target: string, isWindows = process.platform === "win32"): string {
  return isWindows ? target.replaceAll("\\", "/") : target;
}

function entryOf(path: string, name: string, stats: Stats): PackedEntry {
  const type = typeOf(stats);
  const entry: PackedEntry = {
    name: type === "directory" ? `${name}/` : name,
    type,
    size: type === "file" ? stats.size : 0,
    mode: modeFor(type, stats.mode),
    mtime: new Date(Math.floor(stats.mtimeMs / 1000) * 1000),
    uid: stats.uid,
    gid: stats.gid,
    uname: "",
    gname: "",
  };
  if (type !== "symlink") return entry;
  return { ...entry, linkname: linknameFor(exactName(readlinkSync(path, "buffer"), path)) };
}

/** A folder that the walk has entered. */
interface Visit extends Folder {
  readonly identity: string;
  /** The names that are left, the next one last. */
  readonly children: string[];
}

/** Some file systems have numbers that a double would round. */
function identityOf(path: string, stats: Stats, stat: typeof statSync): string {
  return `${stats.dev}:${Number.isSafeInteger(stats.ino) ? stats.ino : stat(path, { bigint: true }).ino}`;
}

/** Sorted by their bytes, so that the same files give the same archive on any file system. */
function childrenOf(path: string): string[] {
  const exact = (bytes: string): string =>
    /^[ -~]*$/.test(bytes) ? bytes : exactName(Buffer.from(bytes, "latin1"), path);
  return readdirSync(path, "latin1").sort().map(exact);
}

/** Finds what to pack, before anything is written: so the total is known, and the new archive is not among it. */
export class Walk {
  readonly members: Listing = new Listing();
  readonly #options: WalkOptions;
  readonly #pause: Pause;
  /** The file that each name stands for. Within one path no name comes twice, so then only those with several are kept. */
  readonly #identities = new Map<string, string>();
  /** The first name of each file that has several. */
  readonly #firstNames = new Map<string, string>();
  /** From the outermost to the one that is being read. */
  readonly #visits: Visit[] = [];

  constructor(options: WalkOptions) {
    this.#options = options;
    this.#pause = pauseFor(options.signal);
  }

  /** Adds a file, or a folder with all that it holds. Under an empty name, a folder has no entry of its own. */
  async add(path: string, name: string): Promise<void> {
    await this.#pause();
    this.#take(path, name, (entry) => this.members.add(new FileMember(entry, path)));
    for (let visit = this.#visits.at(-1); visit; visit = this.#visits.at(-1)) {
      const pause = this.#pause();
      if (pause) await pause;
      const [folder, child] = [visit, visit.children.pop()];
      if (child === undefined) this.#visits.pop();
      else
        this.#take(folder.path + child, folder.prefix + child, (entry) => this.members.addFrom(folder, child, entry));
    }
  }

  /** Adds an entry that is not on the disk. */
  addMember(member: Member): void {
    this.#identities.delete(member.entry.name);
    this.members.add(member);
  }

  #take(path: string, name: string, keep: (entry: PackedEntry) => void): void {
    const { follow, filter } = this.#options;
    const stat = follow || name === "" ? statSync : lstatSync;
    const stats = stat(path);
    // No archive has a type for a socket, which means nothing without its process.
    if (stats.isSocket() || this.#isOutput(path, stats)) return;
    if (name !== "") {
      const found = entryOf(path, name, stats);
      if (filter && !filter(found)) return;
      if (found.type === "other" && !stats.isFIFO()) {
        const fault = `${quoted(path)} is a device, which cannot be packed`;
        throw new LzmaError("UNSUPPORTED", `${fault}; leave it out with filter`, { option: "filter", fault });
      }
      const mayRepeat = this.#options.mayOverlap || (found.type === "file" && stats.nlink > 1);
      const entry = mayRepeat ? this.#unrepeated(found, stats, identityOf(path, stats, stat)) : found;
      if (entry) keep(entry);
    } else if (!stats.isDirectory()) {
      throw new LzmaError("OPTIONS", `options.files: ${quoted(path)} is no folder, so it needs a name`);
    }
    if (stats.isDirectory()) this.#enter(path, name, identityOf(path, stats, stat));
  }

  #isOutput(path: string, stats: Stats): boolean {
    const { output } = this.#options;
    // Another hard link to the old archive keeps its content, and is a file like any other.
    return !!output?.some((old) => stats.ino === old.ino && stats.isFile() && realpathSync(path) === old.path);
  }

  /** Nothing for a file that is packed under this name already, and a hard link for one that is under another. */
  #unrepeated(entry: PackedEntry, stats: Stats, identity: string): PackedEntry | undefined {
    if (this.#identities.get(entry.name) === identity) return undefined;
    this.#identities.set(entry.name, identity);
    const linkname = this.#firstNames.get(identity);
    // A later entry may have taken the first name for another file.
    if (linkname !== undefined && linkname !== entry.name && this.#identities.get(linkname) === identity) {
      return { ...entry, type: "link", size: 0, linkname };
    }
    if (entry.type === "file" && stats.nlink > 1 && this.#options.hardLinks !== false)
      this.#firstNames.set(identity, entry.name);
    return entry;
  }

  #enter(path: string, name: string, identity: string): void {
    if (this.#visits.some((visit) => visit.identity === identity)) {
      throw new LzmaError("USAGE", `${quoted(path)} leads back to a folder that holds it, so it cannot be followed`);
    }
    this.#visits.push({
      path: path + sep,
      prefix: name && `${name}/`,
      identity,
      children: childrenOf(path).reverse(),
    });
  }
}
