import type { ArchiveEntry } from "@xzkit/core/archive";

/** One member of a tar archive. */
export interface TarEntry extends ArchiveEntry {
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

/** The bits of a mode that do not tell the type of file. */
export const PERMISSION_BITS = 0o7777;
