import { type Member, quoted, type WriteContext } from "@xzkit/archive";
import { LzmaError } from "@xzkit/core";
import type { SevenZipEntry } from "../entry.js";
import type { SevenZipIndex } from "../format.js";
import { storedName } from "../on-disk.js";

/** Bytes of the archive. */
export interface PackedRecord {
  size: number;
}

/** A coder, as its decoder sees it: `size` is that of its output. */
export interface CoderRecord {
  id: bigint;
  properties: Uint8Array;
  size: number;
  readonly inputs: (CoderRecord | PackedRecord)[];
}

/** The content of one entry. */
export interface SubstreamRecord {
  readonly size: number;
  crc?: number | undefined;
}

/** What the header is to say of a block. It is filled in while the block is written. */
export interface FolderRecord {
  /** One coder, with all that feeds it. */
  readonly inputs: CoderRecord[];
  /** In the order of the archive. */
  readonly packed: PackedRecord[];
  readonly substreams: SubstreamRecord[];
  crc?: number | undefined;
}

/** What the header is to say of an entry. */
export interface FileRecord extends Pick<SevenZipEntry, "name" | "mtime" | "atime" | "ctime" | "attributes"> {
  readonly hasStream: boolean;
  readonly isDirectory: boolean;
  readonly isAnti?: boolean;
}

export const newFolder = (): FolderRecord => ({ inputs: [], packed: [], substreams: [] });

const ATTRIBUTE = { readOnly: 0x1, directory: 0x10, archive: 0x20, hasUnixMode: 0x8000 };
const UNIX_TYPE_BITS: Readonly<Record<string, number>> = { file: 0o100000, directory: 0o040000, symlink: 0o120000 };
const EARLIEST_YEAR = 1601;
const LATEST_YEAR = 30_000;

function keptRecord({ entries, storedNames }: SevenZipIndex, place: number, hasStream: boolean): FileRecord {
  const entry = entries[place] as SevenZipEntry;
  const isDirectory =
    entry.type === "directory" || (entry.isAnti && ((entry.attributes ?? 0) & ATTRIBUTE.directory) !== 0);
  return { ...entry, name: storedNames[place] || storedName(entry.name), hasStream, isDirectory };
}

export function fileRecordOf({ entry, place }: Member, hasStream: boolean, { previous }: WriteContext): FileRecord {
  if (place !== undefined) return keptRecord(previous?.index as SevenZipIndex, place, hasStream);
  const { name, type, mode, mtime } = entry;
  if (mtime.getUTCFullYear() < EARLIEST_YEAR || mtime.getUTCFullYear() > LATEST_YEAR) {
    throw new LzmaError("UNSUPPORTED", `The time of ${quoted(name)} is outside the years that the 7z format can hold`);
  }
  const isDirectory = type === "directory";
  const windows = (isDirectory ? ATTRIBUTE.directory : ATTRIBUTE.archive) | (mode & 0o222 ? 0 : ATTRIBUTE.readOnly);
  const attributes = ((((UNIX_TYPE_BITS[type] ?? 0) | mode) << 16) | ATTRIBUTE.hasUnixMode | windows) >>> 0;
  const path = isDirectory ? name.replace(/(?<=.)\/+$/, "") : name;
  return { name: storedName(path), mtime, attributes, hasStream, isDirectory };
}
