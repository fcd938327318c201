import { printable } from "@xzkit/core";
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

const LONGEST_QUOTE = 200;

/** A name as a message shows it. */
export function quoted(name: string): string {
  return `"${printable(name.length > LONGEST_QUOTE ? `${name.slice(0, LONGEST_QUOTE)}…` : name)}"`;
}
