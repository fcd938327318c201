import { chmodSync, lchownSync, lstatSync, lutimesSync } from "node:fs";
import type { ArchiveEntry } from "@xzkit/core/archive";
import type { ExtractOptions } from "./options.js";

/** Without the setuid, setgid and sticky bits. */
const PERMISSIONS = 0o777;
export const OWNER_ALL = 0o700;
const UNCHANGED_ID = -1;

export type AttributeOptions = Pick<ExtractOptions, "modeMask" | "keepTimes" | "preserveOwner">;

/** The mode to make a file or folder with, which the system narrows by the umask. A folder may have no entry. */
export function modeOf(entry: ArchiveEntry | undefined, { modeMask = 0 }: AttributeOptions): number {
  const usual = entry && entry.type !== "directory" ? 0o666 : PERMISSIONS;
  return (entry?.mode ?? usual) & PERMISSIONS & ~modeMask;
}

/** Sets those of the two that the options ask for. A symbolic link is not followed. */
export function setOwnerAndTime(path: string, { uid, gid, mtime }: ArchiveEntry, options: AttributeOptions): void {
  const { keepTimes = true, preserveOwner = false } = options;
  if (keepTimes && mtime && !Number.isNaN(mtime.getTime())) lutimesSync(path, new Date(), mtime);
  if (preserveOwner) lchownSync(path, uid ?? UNCHANGED_ID, gid ?? UNCHANGED_ID);
}

/** Completes a file that was made with {@link modeOf}. */
export function finishFile(path: string, entry: ArchiveEntry, options: AttributeOptions): void {
  if (options.modeMask !== undefined) chmodSync(path, modeOf(entry, options));
  setOwnerAndTime(path, entry, options);
}

/** Completes a folder that was made with {@link modeOf} and {@link OWNER_ALL}, once everything is in it. */
export function finishFolder(path: string, entry: ArchiveEntry | undefined, options: AttributeOptions): void {
  const mode = modeOf(entry, options);
  if (options.modeMask !== undefined) chmodSync(path, mode);
  // What the folder has now shows the umask, which cannot be read without setting it.
  else if ((mode & OWNER_ALL) !== OWNER_ALL) chmodSync(path, lstatSync(path).mode & mode);
  if (entry) setOwnerAndTime(path, entry, options);
}
