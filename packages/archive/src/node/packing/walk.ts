import { lstatSync, readdirSync, readlinkSync, realpathSync, type Stats, statSync } from "node:fs";
import { sep } from "node:path";
import { LzmaError } from "@xzkit/core";
import { type EntryType, quoted, utf8Text } from "@xzkit/core/archive";
import type { Member, PackedEntry } from "../../contract/format.js";
import { PERMISSION_BITS } from "../../writing/entry-input.js";
import { type Pause, pauseFor } from "../pacing.js";
import { FileMember } from "./file-member.js";

export interface WalkOptions {
  follow?: boolean;
  filter?: (entry: PackedEntry) => boolean;
  signal?: AbortSignal;
  output?: readonly OldArchive[];
  /** False if the further names of a file are packed as files. */
  hardLinks?: boolean;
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

/** Finds what to pack, before anything is written: so the total is known, and the new archive is not among it. */
export class Walk {
  readonly members: Member[] = [];
  readonly #options: WalkOptions;
  readonly #pause: Pause;
  /** The file that each name stands for. */
  readonly #identities = new Map<string, string>();
  /** The first name of each file that has several. */
  readonly #firstNames = new Map<string, string>();

  constructor(options: WalkOptions) {
    this.#options = options;
    this.#pause = pauseFor(options.signal);
  }

  /** Adds a file, or a folder with all that it holds. Under an empty name, a folder has no entry of its own. */
  async add(path: string, name: string, ancestors: readonly string[] = []): Promise<void> {
    const { follow, filter = () => true } = this.#options;
    await this.#pause();
    const stat = follow || name === "" ? statSync : lstatSync;
    const stats = stat(path);
    // No archive has a type for a socket, which means nothing without its process.
    if (stats.isSocket() || this.#isOutput(path, stats)) return;
    // Some file systems have numbers that a double would round.
    const identity = `${stats.dev}:${Number.isSafeInteger(stats.ino) ? stats.ino : stat(path, { bigint: true }).ino}`;
    if (name !== "") {
      const entry = entryOf(path, name, stats);
      if (!filter(entry)) return;
      this.#addEntry(path, entry, stats, identity);
    } else if (!stats.isDirectory()) {
      throw new LzmaError("OPTIONS", `options.files: ${quoted(path)} is no folder, so it needs a name`);
    }
    if (stats.isDirectory()) await this.#addChildren(path, name, identity, ancestors);
  }

  /** Adds an entry that is not on the disk. */
  addMember(member: Member): void {
    this.#identities.delete(member.entry.name);
    this.members.push(member);
  }

  #isOutput(path: string, stats: Stats): boolean {
    const { output } = this.#options;
    // Another hard link to the old archive keeps its content, and is a file like any other.
    return !!output?.some((old) => stats.ino === old.ino && stats.isFile() && realpathSync(path) === old.path);
  }

  #addEntry(path: string, entry: PackedEntry, stats: Stats, identity: string): void {
    if (entry.type === "other" && !stats.isFIFO()) {
      const fault = `${quoted(path)} is a device, which cannot be packed`;
      throw new LzmaError("UNSUPPORTED", `${fault}; leave it out with filter`, { option: "filter", fault });
    }
    if (this.#identities.get(entry.name) === identity) return;
    this.#identities.set(entry.name, identity);
    const linkname = this.#firstNames.get(identity);
    // A later entry may have taken the first name for another file.
    if (linkname !== undefined && linkname !== entry.name && this.#identities.get(linkname) === identity) {
      this.members.push(new FileMember({ ...entry, type: "link", size: 0, linkname }, path));
      return;
    }
    if (entry.type === "file" && stats.nlink > 1 && this.#options.hardLinks !== false)
      this.#firstNames.set(identity, entry.name);
    this.members.push(new FileMember(entry, path));
  }

  async #addChildren(path: string, name: string, identity: string, ancestors: readonly string[]): Promise<void> {
    if (ancestors.includes(identity)) {
      throw new LzmaError("USAGE", `${quoted(path)} leads back to a folder that holds it, so it cannot be followed`);
    }
    const lineage = [...ancestors, identity];
    // Sorted by their bytes, so that the same files give the same archive on any file system.
    for (const bytes of readdirSync(path, "latin1").sort()) {
      const child = /^[ -~]*$/.test(bytes) ? bytes : exactName(Buffer.from(bytes, "latin1"), path);
      await this.add(path + sep + child, name === "" ? child : `${name}/${child}`, lineage);
    }
  }
}
