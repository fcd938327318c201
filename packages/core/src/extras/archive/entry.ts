/** What an entry is. `"link"` is a hard link, and `"other"` a device, a pipe or a socket. */
export type EntryType = "file" | "directory" | "symlink" | "link" | "other";

/** One member of an archive, in any format. */
export interface ArchiveEntry {
  /** The path as the archive has it. It is not checked, so it may point anywhere. */
  readonly name: string;
  /** What the entry is. */
  readonly type: EntryType;
  /** The size of the content, in bytes. */
  readonly size: number;
  /** The permission bits, if the archive has them. */
  readonly mode?: number;
  /** When it was last changed, if the archive says. */
  readonly mtime?: Date;
  /** The same in milliseconds since 1970 with a fraction, if the archive is more exact than a `Date`. */
  readonly mtimeMs?: number;
  /** Where a link points. Without it, a symbolic link's content is its target. */
  readonly linkname?: string;
  /** The owner's number, if the archive has it. */
  readonly uid?: number;
  /** The group's number, if the archive has it. */
  readonly gid?: number;
  /** Its extended attributes by name, such as `user.comment`, if a tar archive has any. Extraction does not set them. */
  readonly xattrs?: Readonly<Record<string, Uint8Array>>;
}

/** An entry's content, while an iteration stands at that entry. It can be read once, and is skipped if it is not. */
export interface EntryContent {
  /** The content in pieces. It fails, at the latest in place of its end, if the entry is known to be damaged. */
  chunks(): AsyncIterable<Uint8Array>;
  /** The content as a web stream. */
  stream(): ReadableStream<Uint8Array>;
  /** The whole content. */
  bytes(): Promise<Uint8Array>;
}
