import { lstatSync, readdirSync, readlinkSync, realpathSync, type Stats, statSync } from "node:fs";
import { sep } from "node:path";
import { LzmaError } from "@xzkit/core";
import { type EntryType, quoted, utf8Text } from "@xzkit/core/archive";
import { isChosen } from "../../contract/callbacks.js";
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

/** A name that is not UTF-8 has U+FFFD for its faults, so that `filter` can still leave it out. */
interface Name {
  text: string;
  isExact: boolean;
}

function nameOf(bytes: Uint8Array): Name {
  const text = utf8Text(bytes);
  return { text: text ?? new TextDecoder().decode(bytes), isExact: text !== undefined };
}

function cannotPack(fault: string): LzmaError {
  return new LzmaError("UNSUPPORTED", `${fault}; leave it out with filter`, { option: "filter", fault });
}

/** Windows shows no folder as one that may be entered, which it must be on other systems. */
export function modeFor(type: EntryType, mode: number, isWindows = process.platform === "win32"): number {
  return (isWindows && type === "directory" ? mode | ((mode & 0o444) >> 2) : mode) & PERMISSION_BITS;
}

/** Elsewhere than on Windows, a backslash is a character of a name. */
export function linknameFor(target: string, isWindows = process.platform === "win32"): string {
  return isWindows ? target.replaceAll("\\", "/") : target;
}

function entryOf(name: string, stats: Stats, target: Name | undefined): PackedEntry {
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
  return target ? { ...entry, linkname: linknameFor(target.text) } : entry;
}

/** A folder that the walk has entered. */
interface Visit extends Folder {
  readonly identity: string;
  /** The names that are left, the next one last, with a character for each byte. */
  readonly children: string[];
}

/** Some file systems have numbers that a double would round. */
function identityOf(path: string, stats: Stats, stat: typeof statSync): string {
  return `${stats.dev}:${Number.isSafeInteger(stats.ino) ? stats.ino : stat(path, { bigint: true }).ino}`;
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
      const child = visit.children.pop();
      if (child === undefined) this.#visits.pop();
      else this.#takeChild(visit, child);
    }
  }

  /** Adds an entry that is not on the disk. */
  addMember(member: Member): void {
    this.#identities.delete(member.entry.name);
    this.members.add(member);
  }

  #takeChild(folder: Folder, bytes: string): void {
    const { text, isExact } = /^[ -~]*$/.test(bytes)
      ? { text: bytes, isExact: true }
      : nameOf(Buffer.from(bytes, "latin1"));
    const rawPath = isExact ? undefined : Buffer.concat([Buffer.from(folder.path), Buffer.from(bytes, "latin1")]);
    this.#take(folder.path + text, folder.prefix + text, (entry) => this.members.addFrom(folder, text, entry), rawPath);
  }

  /** `rawPath` is given where `path` cannot spell the name. */
  #take(path: string, name: string, keep: (entry: PackedEntry) => void, rawPath?: Buffer): void {
    const { follow, filter } = this.#options;
    const stat = follow || name === "" ? statSync : lstatSync;
    const stats = stat(rawPath ?? path);
    // No archive has a type for a socket, which means nothing without its process.
    if (stats.isSocket() || this.#isOutput(rawPath ?? path, stats)) return;
    if (name !== "") {
      const target = stats.isSymbolicLink() ? nameOf(readlinkSync(rawPath ?? path, "buffer")) : undefined;
      const found = entryOf(name, stats, target);
      if (!isChosen(filter, found)) return;
      if (rawPath) throw cannotPack(`The name of ${quoted(path)} is not UTF-8`);
      if (target?.isExact === false) throw cannotPack(`The target of ${quoted(path)} is not UTF-8`);
      if (found.type === "other" && !stats.isFIFO())
        throw cannotPack(`${quoted(path)} is a device, which cannot be packed`);
      const mayRepeat = this.#options.mayOverlap || (found.type === "file" && stats.nlink > 1);
      const entry = mayRepeat ? this.#unrepeated(found, stats, identityOf(path, stats, stat)) : found;
      if (entry) keep(entry);
    } else if (!stats.isDirectory()) {
      throw new LzmaError("OPTIONS", `options.files: ${quoted(path)} is no folder, so it needs a name`);
    }
    if (stats.isDirectory()) this.#enter(path, name, identityOf(path, stats, stat));
  }

  #isOutput(path: string | Buffer, stats: Stats): boolean {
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
      // Sorted by their bytes, so that the same files give the same archive on any file system.
      children: readdirSync(path, "latin1").sort().reverse(),
    });
  }
}
