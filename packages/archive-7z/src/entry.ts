import type { ArchiveEntry } from "@xzkit/core/archive";

/** One member of a 7z archive. Its `name` is empty if the archive stores none, and a link's target is its content. */
export interface SevenZipEntry extends ArchiveEntry {
  /** Its place among the archive's entries, from 0. */
  readonly index: number;
  /** When it was last read, if the archive says. */
  readonly atime?: Date;
  /** When it was created, if the archive says. 7-Zip on Unix stores the last change of status here. */
  readonly ctime?: Date;
  /** The Windows attributes, if the archive has them. With bit 15 set, the high half is a Unix `st_mode`. */
  readonly attributes?: number;
  /** The CRC32 of the content, if the archive has it. */
  readonly crc?: number;
  /** The block that holds the content, if there is any. Entries with the same number are compressed as one. */
  readonly block?: number;
  /** True for an anti-item, by which an update says that this path was deleted. Its `type` is `"other"`. */
  readonly isAnti: boolean;
}
