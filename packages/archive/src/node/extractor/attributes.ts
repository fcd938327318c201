import {
  chmodSync,
  fchmodSync,
  fchownSync,
  futimesSync,
  lchownSync,
  lstatSync,
  lutimesSync,
  type PathLike,
} from "node:fs";
import type { ArchiveEntry } from "@xzkit/core/archive";
import { hasCode } from "@xzkit/source-file/target";
import type { ExtractOptions } from "./options.js";

/** Without the setuid, setgid and sticky bits. */
const PERMISSIONS = 0o777;
export const OWNER_ALL = 0o700;
/** A folder takes this bit from its parent, and never from an archive. */
export const SETGID = 0o2000;
const UNCHANGED_ID = -1;

export type AttributeOptions = Pick<ExtractOptions, "modeMask" | "keepTimes" | "preserveOwner">;

/** The mode to make a file or folder with, which the system narrows by the umask. A folder may have no entry. */
export function modeOf(entry: ArchiveEntry | undefined, { modeMask = 0 }: AttributeOptions): number {
  const usual = entry && entry.type !== "directory" ? 0o666 : PERMISSIONS;
  return (entry?.mode ?? usual) & PERMISSIONS & ~modeMask;
}

/** The time to set, if any. Node cuts seconds to microseconds, so half a microsecond more keeps it from rounding down. */
function timeOf({ mtime, mtimeMs }: ArchiveEntry, { keepTimes = true }: AttributeOptions): Date | number | undefined {
  if (!keepTimes || !mtime || Number.isNaN(mtime.getTime())) return undefined;
  const milliseconds = mtimeMs ?? mtime.getTime();
  // Node takes a negative number for the present.
  if (milliseconds < 0) return mtime;
  return milliseconds % 1000 === 0 ? milliseconds / 1000 : (Math.floor(milliseconds * 1000) + 0.5) / 1e6;
}

function ownerOf({ uid = UNCHANGED_ID, gid = UNCHANGED_ID }: ArchiveEntry): [uid: number, gid: number] {
  return [Math.max(uid, UNCHANGED_ID), Math.max(gid, UNCHANGED_ID)];
}

/** Sets those of the two that the options ask for. A symbolic link is not followed. */
export function setOwnerAndTime(path: PathLike, entry: ArchiveEntry, options: AttributeOptions): void {
  const time = timeOf(entry, options);
  if (time !== undefined) lutimesSync(path, new Date(), time);
  if (options.preserveOwner) lchownSync(path, ...ownerOf(entry));
}

/** What a file is to get, as plain values that another thread can take. */
export interface Attributes {
  /** To make it with. */
  readonly mode: number;
  /** Whether that mode is set in spite of the umask. */
  readonly isExact: boolean;
  readonly time: Date | number | undefined;
  readonly owner: [uid: number, gid: number] | undefined;
}

export function attributesOf(entry: ArchiveEntry, options: AttributeOptions): Attributes {
  return {
    mode: modeOf(entry, options),
    isExact: options.modeMask !== undefined,
    time: timeOf(entry, options),
    owner: options.preserveOwner ? ownerOf(entry) : undefined,
  };
}

/** Completes an open file. */
export function finishFile(descriptor: number, { mode, isExact, time, owner }: Attributes): void {
  if (isExact) fchmodSync(descriptor, mode);
  if (time !== undefined) futimesSync(descriptor, Date.now() / 1000, time);
  if (owner) fchownSync(descriptor, ...owner);
}

/** Gives a file the group that it would have, had it been made in its folder. Only a member of that group can. */
export function joinGroup(path: PathLike, group: number): void {
  try {
    lchownSync(path, UNCHANGED_ID, group);
  } catch (error) {
    if (!hasCode(error, "EPERM")) throw error;
  }
}

/** What the folder has now shows the umask, which cannot be read without setting it. */
export function narrowFolder(path: PathLike, mode: number): void {
  chmodSync(path, lstatSync(path).mode & (mode | SETGID));
}

/** Completes a folder that was made with {@link modeOf} and {@link OWNER_ALL}, once everything is in it. */
export function finishFolder(path: PathLike, entry: ArchiveEntry | undefined, options: AttributeOptions): void {
  const mode = modeOf(entry, options);
  if (options.modeMask !== undefined) chmodSync(path, mode | (lstatSync(path).mode & SETGID));
  else if ((mode & OWNER_ALL) !== OWNER_ALL) narrowFolder(path, mode);
  if (entry) setOwnerAndTime(path, entry, options);
}
