import {
  type BinaryInput,
  type ChunkSource,
  defaultRegistry,
  LzmaError,
  type PluginKind,
  type RegistryOption,
} from "@xzkit/core";
import { type ArchiveEntry, type EntryType, quoted } from "@xzkit/core/archive";
import type { ByteReader } from "../bytes/byte-reader.js";
import type { Content } from "./block.js";
import type { MethodContext, RandomInput, ReadContext } from "./context.js";
import type { PackOptions } from "./pack-options.js";

/** An entry as a format finds it. */
export interface StoredEntry<Entry extends ArchiveEntry = ArchiveEntry> {
  /** What the archive says of it. */
  readonly entry: Entry;
  /** Its content. It is called at most once, and only before the next entry is asked for. */
  chunks(): AsyncIterable<Uint8Array>;
  /** The position in the input of `read` where the next header is due. By default, `size` bytes further on. */
  readonly end?: number;
}

/** What an archive with a directory holds. */
export interface ArchiveIndex<Entry extends ArchiveEntry = ArchiveEntry> {
  /** Every entry, in the archive's order. */
  readonly entries: readonly Entry[];
  /** By the place of each entry, where its content is, if it has any. */
  readonly contents: readonly (Content | undefined)[];
  /** False for an entry that its name does not find, such as the mark of a deletion. */
  isNamed?(entry: Entry): boolean;
  /** Where a symbolic link with this content points, if the content is not just that path. */
  linkTarget?(content: Uint8Array): string | undefined;
}

/** An entry that is packed, with all that some format may store. */
export interface PackedEntry extends ArchiveEntry {
  /** The permission bits. */
  readonly mode: number;
  /** When it was last changed. */
  readonly mtime: Date;
  /** The owner's number. */
  readonly uid: number;
  /** The group's number. */
  readonly gid: number;
  /** The owner's name, or an empty string. */
  readonly uname: string;
  /** The group's name, or an empty string. */
  readonly gname: string;
}

/** An entry to pack. Of the type `"other"`, it is a named pipe. */
export interface Member {
  /** What the archive is to say of it. A folder's name ends in a slash. */
  readonly entry: PackedEntry;
  /** Its content, which has the entry's size or fails. It is not touched before this is called. */
  chunks(): ChunkSource<BinaryInput>;
  /** The start of its content, if that can be seen beforehand. */
  head?(size: number): Uint8Array;
  /** Set for a file on disk, whose name is stored even if the format's `nameFault` finds one. */
  readonly isOnDisk?: boolean;
  /** For an entry that is kept in an update: its place among the previous archive's. */
  readonly place?: number;
}

/** An archive that is being changed. */
export interface PreviousArchive {
  /** Its bytes. */
  readonly input: RandomInput;
  /** What the format's own `readIndex` gave. */
  readonly index: ArchiveIndex;
}

/** What a format may know of the archive that it writes. It is one object for each archive. */
export interface WriteContext extends MethodContext {
  /** The caller's checked options. */
  readonly options: PackOptions;
  /** The size of all content, if all members are known beforehand. Only then may they be read in another order. */
  readonly totalSize: number | undefined;
  /** The archive that members with a `place` come from. */
  readonly previous: PreviousArchive | undefined;
  /** Set if each chunk of `write` is used up before the next is asked for, so that its memory may be used again. */
  readonly mayReuseChunks?: boolean;
  /** For a format that compresses by itself: says how much content it has worked on so far. */
  report(bytesIn: number): void;
  /** For a format that has `rewritesStart`: gives the first bytes of the archive as they are to stay. */
  rewriteStart(bytes: Uint8Array): void;
}

/**
 * An archive format, as a plug-in. It has `read` if its entries follow one another, and `readIndex` if it has a
 * directory. Compression around it, limits, safety, progress, aborts and the disk are not its concern.
 */
export interface ArchiveFormat<Entry extends ArchiveEntry = ArchiveEntry> {
  /** Its name in options and messages, and an open archive's `format`. */
  readonly name: string;
  /** How the names of its files end: `[".a", ".deb"]`. */
  readonly suffixes: readonly string[];
  /** For a format that is compressed as a whole: the name of the container that each further suffix calls for. */
  readonly compressedSuffixes?: Readonly<Record<string, string>>;
  /**
   * Whether data that starts with `head`, its first 512 bytes or all if it is shorter, is in this format. With
   * `"unsure"` it is, unless another format knows better.
   */
  detect(head: Uint8Array): boolean | "unsure";
  /** Where an archive starts behind other data, as in a self-extracting file. Asked if no format knows the first bytes. */
  search?(input: RandomInput, context: ReadContext): Promise<number | undefined>;
  /** Gives entry after entry. Before it reads the next, it skips whatever the user left of the last one's content. */
  read?(input: ByteReader, context: ReadContext): AsyncIterable<StoredEntry<Entry>>;
  /** For `keepGoing`: where the first whole header in `bytes` starts, of at most 512 bytes, from which `read` can go on. */
  findEntry?(bytes: Uint8Array): number | undefined;
  /** Reads the directory. `start` is 0, or what `search` found. */
  readIndex?(input: RandomInput, context: ReadContext, start: number): Promise<ArchiveIndex<Entry>>;
  /** Turns entries into an archive, as fast as it is asked. Absent if the format is only read. */
  write?(members: AsyncIterable<Member>, context: WriteContext): AsyncIterable<Uint8Array>;
  /** About how many bytes `write` makes of an entry, for reports of progress. Its size by default. */
  sizeOf?(entry: PackedEntry): number;
  /** Which it takes of `password`, `method`, `transform`, `solid`, `sort`, `encryptHeader` and `compressHeader`. */
  readonly writeOptions?: readonly string[];
  /** The types of entry that it can hold; all by default. Without `"link"`, hard links on disk are packed as files. */
  readonly entryTypes?: readonly EntryType[];
  /** What it forbids in a name that the caller gives, such as `"a leading slash"`, if this name has any such thing. */
  nameFault?(name: string): string | undefined;
  /** Set if `write` knows its first bytes only at the end. A stream then gets the archive once it is complete. */
  readonly rewritesStart?: boolean;
  /** Set if `write` keeps what the archive said of members with a `place`, as `updateArchive` needs. */
  readonly canUpdate?: boolean;
}

function faultOf({ name, suffixes, detect, read, readIndex }: ArchiveFormat): string | undefined {
  if (typeof name !== "string" || !/^[\w-]+$/.test(name)) return "name must hold only letters, digits, _ and hyphens";
  const isSuffix = (suffix: unknown): boolean => typeof suffix === "string" && suffix.startsWith(".");
  if (!Array.isArray(suffixes) || !suffixes.every(isSuffix)) return 'suffixes must be a list such as [".tar"]';
  if (typeof detect !== "function") return "it needs the function detect";
  const isReadable = (typeof read === "function") !== (typeof readIndex === "function");
  return isReadable ? undefined : "it needs one of the functions read and readIndex";
}

/** Checks a format's definition. It registers nothing. */
export function defineArchiveFormat<Entry extends ArchiveEntry>(format: ArchiveFormat<Entry>): ArchiveFormat<Entry> {
  const fault = faultOf(Object(format));
  if (fault) throw new LzmaError("USAGE", `Invalid archive format ${quoted(String(format?.name))}: ${fault}`);
  return format;
}

/** The kind of plug-in that archive formats are, for a registry's `register`, `find` and `list`. */
export const ARCHIVE_FORMATS: PluginKind<ArchiveFormat> = {
  name: "archive format",
  keysOf: ({ name }) => [name],
  validate: defineArchiveFormat,
};

/** Adds an archive format to a registry, or to the default one. A taken name is an error. */
export function registerArchiveFormat(
  format: ArchiveFormat,
  { registry = defaultRegistry }: RegistryOption = {},
): void {
  registry.register(ARCHIVE_FORMATS, format);
}
