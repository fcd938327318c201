import type { BigIntStats } from "node:fs";
import { lstat, readdir, readlink, realpath, stat } from "node:fs/promises";
import { sep } from "node:path";
import { LzmaError } from "@xzkit/core";
import { type EntryType, quoted } from "@xzkit/core/archive";
import { PERMISSION_BITS, type TarEntry } from "../entry.js";
import { looseText, utf8Text } from "../read/names.js";
import type { Member } from "../write/tar-chunks.js";
import { fileChunks } from "./file-chunks.js";

export interface WalkOptions {
  follow?: boolean;
  filter?: (entry: TarEntry) => boolean;
  signal?: AbortSignal;
  output?: OldArchive;
}

/** The file that the new archive will replace, with links resolved. */
interface OldArchive {
  path: string;
  identity: string;
}

function identityOf({ dev, ino }: BigIntStats): string {
  return `${dev}:${ino}`;
}

export async function findOldArchive(path: string): Promise<OldArchive | undefined> {
  // Whatever else is wrong with the path shows when it is written.
  const stats = await stat(path, { bigint: true }).catch(() => undefined);
  return stats?.isFile() ? { path: await realpath(path), identity: identityOf(stats) } : undefined;
}

function typeOf(stats: BigIntStats): EntryType {
  if (stats.isFile()) return "file";
  if (stats.isDirectory()) return "directory";
  return stats.isSymbolicLink() ? "symlink" : "other";
}

function exactName(bytes: Uint8Array, place: string): string {
  const name = utf8Text(bytes);
  if (name !== undefined) return name;
  throw new LzmaError("UNSUPPORTED", `The name ${quoted(looseText(bytes))} in ${quoted(place)} is not UTF-8`);
}

async function entryOf(path: string, name: string, stats: BigIntStats): Promise<TarEntry> {
  const type = typeOf(stats);
  return {
    name: type === "directory" ? `${name}/` : name,
    type,
    size: type === "file" ? Number(stats.size) : 0,
    mode: Number(stats.mode) & PERMISSION_BITS,
    mtime: new Date(Math.floor(Number(stats.mtimeMs) / 1000) * 1000),
    uid: Number(stats.uid),
    gid: Number(stats.gid),
    uname: "",
    gname: "",
    ...(type === "symlink" && { linkname: exactName(await readlink(path, "buffer"), path) }),
  };
}

/** Finds what to pack, before anything is written: so the total is known, and the new archive is not among it. */
export class Walk {
  readonly members: Member[] = [];
  readonly #options: WalkOptions;
  /** The file that each name stands for. */
  readonly #identities = new Map<string, string>();
  /** The first name of each file that has several. */
  readonly #firstNames = new Map<string, string>();

  constructor(options: WalkOptions) {
    this.#options = options;
  }

  /** Adds a file, or a folder with all that it holds. Under an empty name, a folder has no entry of its own. */
  async add(path: string, name: string, ancestors: readonly string[] = []): Promise<void> {
    const { follow, filter = () => true, signal } = this.#options;
    signal?.throwIfAborted();
    const stats = await (follow || name === "" ? stat : lstat)(path, { bigint: true });
    // Tar has no type for a socket, which means nothing without its process.
    if (stats.isSocket() || (await this.#isOutput(path, stats))) return;
    if (name !== "") {
      const entry = await entryOf(path, name, stats);
      if (!filter(entry)) return;
      this.#addEntry(path, entry, stats);
    } else if (!stats.isDirectory()) {
      throw new LzmaError("OPTIONS", `options.files: ${quoted(path)} is no folder, so it needs a name`);
    }
    if (stats.isDirectory()) await this.#addChildren(path, name, identityOf(stats), ancestors);
  }

  /** Adds an entry that is not on the disk. */
  addMember(member: Member): void {
    this.#identities.delete(member.entry.name);
    this.members.push(member);
  }

  async #isOutput(path: string, stats: BigIntStats): Promise<boolean> {
    const { output } = this.#options;
    // Another hard link to the old archive keeps its content, and is a file like any other.
    return !!output && identityOf(stats) === output.identity && (await realpath(path)) === output.path;
  }

  #addEntry(path: string, entry: TarEntry, stats: BigIntStats): void {
    if (entry.type === "other" && !stats.isFIFO()) {
      throw new LzmaError(
        "UNSUPPORTED",
        `${quoted(path)} is a device, which cannot be packed; leave it out with filter`,
      );
    }
    const identity = identityOf(stats);
    if (this.#identities.get(entry.name) === identity) return;
    this.#identities.set(entry.name, identity);
    const linkname = this.#firstNames.get(identity);
    // A later entry may have taken the first name for another file.
    if (linkname !== undefined && linkname !== entry.name && this.#identities.get(linkname) === identity) {
      this.members.push({ entry: { ...entry, type: "link", size: 0, linkname }, chunks: [] });
      return;
    }
    if (entry.type === "file" && stats.nlink > 1) this.#firstNames.set(identity, entry.name);
    this.members.push({ entry, chunks: entry.type === "file" ? fileChunks(path, entry.size) : [] });
  }

  async #addChildren(path: string, name: string, identity: string, ancestors: readonly string[]): Promise<void> {
    if (ancestors.includes(identity)) {
      throw new LzmaError("USAGE", `${quoted(path)} leads back to a folder that holds it, so it cannot be followed`);
    }
    const lineage = [...ancestors, identity];
    // Sorted, so that the same files give the same archive on any file system.
    for (const bytes of (await readdir(path, "buffer")).sort(Buffer.compare)) {
      const child = exactName(bytes, path);
      await this.add(path + sep + child, name === "" ? child : `${name}/${child}`, lineage);
    }
  }
}
