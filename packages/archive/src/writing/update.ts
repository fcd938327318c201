import { type ChunkSource, defaultRegistry, LzmaError } from "@xzkit/core";
import type { ArchiveEntry } from "@xzkit/core/archive";
import type { Chunks } from "../bytes/chunks.js";
import { chunksOfStream } from "../bytes/streams.js";
import { ARCHIVE_FORMATS, type ArchiveFormat, type Member } from "../contract/format.js";
import type { OpenOptions, Password } from "../contract/options.js";
import type { PackOptions } from "../contract/pack-options.js";
import { noSuchEntry } from "../reading/base-archive.js";
import { HEAD_SIZE } from "../reading/detect.js";
import { IndexedArchive } from "../reading/indexed-archive.js";
import { openChecked, type Platform } from "../reading/open.js";
import { storageOfBlock } from "../reading/storage.js";
import { pathInArchive } from "./admission.js";
import { refuseForeignOptions } from "./pack-fields.js";
import { Packer } from "./packer.js";

/** What `updateArchive` takes in any runtime. The options of creating apply to what is newly compressed. */
export interface ChangeOptions
  extends Omit<PackOptions, "format">,
    Pick<OpenOptions, "nameEncoding" | "maxEntries" | "maxHeaderSize" | "maxSpoolSize"> {
  /** The entries to delete: a test, or names, each with all that is below it. A name that is not there is an error. */
  remove?: readonly string[] | ((entry: ArchiveEntry) => boolean);
}

/** A path, and each folder above it. */
function lineageOf(name: string): string[] {
  const parts = pathInArchive(name).split("/");
  return parts.map((_, index) => parts.slice(0, index + 1).join("/"));
}

function removedBy(remove: ChangeOptions["remove"] = [], entries: readonly ArchiveEntry[]): Set<ArchiveEntry> {
  if (typeof remove === "function") return new Set(entries.filter((entry) => remove(entry)));
  const names = new Set(remove.map(pathInArchive));
  const removed = entries.filter(({ name }) => lineageOf(name).some((path) => names.has(path)));
  const found = new Set(removed.flatMap(({ name }) => lineageOf(name)));
  const missing = remove.find((name) => !found.has(pathInArchive(name)));
  if (missing !== undefined) throw noSuchEntry(missing);
  return new Set(removed);
}

/** A new entry takes the place of one with its name. What it cannot stand beside goes too: a file or link above it, or all below one. */
function replacedBy(added: readonly Member[]): (entry: ArchiveEntry) => boolean {
  const types = new Map(added.map(({ entry }) => [pathInArchive(entry.name), entry.type]));
  const folders = new Set(added.flatMap(({ entry }) => lineageOf(entry.name).slice(0, -1)));
  return ({ name, type }) =>
    types.has(pathInArchive(name)) ||
    (type !== "directory" && folders.has(pathInArchive(name))) ||
    lineageOf(name).some((path) => (types.get(path) ?? "directory") !== "directory");
}

/** One change of an archive. It is closed when the new one has been written. */
export class Update {
  readonly format: ArchiveFormat;
  readonly #archive: IndexedArchive<ArchiveEntry>;
  readonly #options: ChangeOptions;
  readonly #hasSecretHeader: boolean;

  private constructor(
    archive: IndexedArchive<ArchiveEntry>,
    format: ArchiveFormat,
    options: ChangeOptions,
    hasSecretHeader: boolean,
  ) {
    this.format = format;
    this.#archive = archive;
    this.#options = options;
    this.#hasSecretHeader = hasSecretHeader;
  }

  static async open<Source>(platform: Platform<Source>, source: Source, options: ChangeOptions): Promise<Update> {
    const {
      registry = defaultRegistry,
      signal,
      threads,
      memlimit,
      password: given,
      nameEncoding,
      maxEntries,
      maxHeaderSize,
      maxSpoolSize,
    } = options;
    let isAsked = false;
    const password: Password = () => {
      isAsked = true;
      return typeof given === "function" ? given() : given;
    };
    const limits = { maxEntries, maxHeaderSize, maxSpoolSize, maxOutputSize: Infinity };
    const archive = await openChecked(platform, source, {
      registry,
      signal,
      threads,
      memlimit,
      password,
      nameEncoding,
      ...limits,
    });
    try {
      const format = registry.find(ARCHIVE_FORMATS, archive.format) as ArchiveFormat;
      if (!format.canUpdate || archive.compression || !(archive instanceof IndexedArchive)) {
        const kind = [format.name, archive.compression].filter(Boolean).join(" in ");
        throw new LzmaError("UNSUPPORTED", `An archive of the format ${kind} cannot be changed; create it anew`);
      }
      if (!format.detect(await archive.parts.input.read(0, HEAD_SIZE))) {
        throw new LzmaError(
          "UNSUPPORTED",
          "The archive lies behind other data, such as a program, which a change would lose",
        );
      }
      refuseForeignOptions({ format }, options);
      return new Update(archive, format, options, isAsked);
    } catch (error) {
      archive.close();
      throw error;
    }
  }

  /** The new archive, made as it is asked for. */
  async pack(additions: ChunkSource<Member>): Promise<{ packer: Packer; chunks: Chunks }> {
    const added: Member[] = [];
    for await (const member of additions) added.push(member);
    const { parts } = this.#archive;
    const { entries } = parts.index;
    const removed = removedBy(this.#options.remove, entries);
    const isReplaced = replacedBy(added);
    const kept = entries.flatMap((entry, place) =>
      removed.has(entry) || isReplaced(entry) ? [] : this.#keep(entry, place),
    );
    const packer = new Packer({ format: this.format }, { ...this.#options, ...(await this.#encryption()) });
    return { packer, chunks: packer.pack([...kept, ...added], parts) };
  }

  close(): void {
    this.#archive.close();
  }

  #keep(entry: ArchiveEntry, place: number): Member {
    const { mode = 0o644, mtime = new Date(0), uid = 0, gid = 0 } = entry;
    const { name, type, size } = entry;
    const chunks = (): Chunks => chunksOfStream(() => this.#archive.stream(entry));
    return { entry: { name, type, size, mode, mtime, uid, gid, uname: "", gname: "" }, place, chunks };
  }

  /** An encrypted archive stays so, and under one password: the given one must open what is there. */
  async #encryption(): Promise<Pick<PackOptions, "password" | "encryptHeader">> {
    const { index, context } = this.#archive.parts;
    const { password, encryptHeader } = this.#options;
    const starts = index.entries.filter((_, place) => {
      const content = index.contents[place];
      return content?.offset === 0 && content.size > 0 && storageOfBlock(content.block).isEncrypted;
    });
    if (starts.length === 0 && !this.#hasSecretHeader) {
      return { password: typeof password === "function" && !encryptHeader ? undefined : password };
    }
    if (!this.#hasSecretHeader) {
      const smallest = starts.reduce((least, entry) => (entry.size < least.size ? entry : least));
      await this.#archive.stream(smallest).pipeTo(new WritableStream());
    }
    return { password: await context.password(), encryptHeader: encryptHeader ?? this.#hasSecretHeader };
  }
}
