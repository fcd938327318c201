import { constants, type Stats } from "node:fs";
import { access, type FileHandle, open, readlink, realpath, rename, rm, stat } from "node:fs/promises";
import { dirname, isAbsolute, join, sep } from "node:path";
import { LzmaError } from "@xzkit/core";
import { alreadyExists, hasCode, moveToVacantName, temporaryName } from "./naming.js";

const PERMISSIONS = 0o777;

/** Where output goes. Until the commit, a file of that name stays as it was. */
export interface Target {
  readonly handle: FileHandle;
  commit(): Promise<void>;
  discard(): Promise<void>;
}

export interface TargetOptions {
  /** The file that the output is made from. */
  source?: Stats;
  /** Whether a file of that name is replaced: `true` by default. */
  overwrite?: boolean;
}

/** The result, or undefined if the file system answers with one of `codes`. */
async function unless<Result>(codes: string[], attempt: Promise<Result>): Promise<Result | undefined> {
  try {
    return await attempt;
  } catch (error) {
    if (hasCode(error, ...codes)) return undefined;
    throw error;
  }
}

/** The file that a write to `path` would reach, even through a link to a file that does not exist yet. */
async function followLinks(path: string): Promise<string> {
  const link = await unless(["ENOENT", "EINVAL"], readlink(path));
  if (link === undefined) return path;
  // Not normalised: a ".." that follows a linked folder is for the system to resolve.
  return followLinks(isAbsolute(link) ? link : dirname(path) + sep + link);
}

/** A device or a pipe is written as it is, since a rename would put a file in its place. */
async function openInPlace(path: string, existing: Stats, source?: Stats): Promise<Target> {
  if (existing.isBlockDevice() && source?.isBlockDevice() && existing.rdev === source.rdev) {
    throw new LzmaError("USAGE", "A device cannot be both the source and the target");
  }
  const handle = await open(path, constants.O_WRONLY);
  return { handle, commit: () => handle.close(), discard: () => handle.close() };
}

async function openBeside(
  path: string,
  existing: Stats | undefined,
  { source, overwrite = true }: TargetOptions,
): Promise<Target> {
  // A rename asks only the folder's permission, and would replace a file that is protected.
  if (existing) await access(path, constants.W_OK);
  const temporary = join(await realpath(dirname(path)), temporaryName());
  // A new file is no more open than its source, as with cp.
  const newMode = source?.isFile() ? source.mode & PERMISSIONS : 0o666;
  const handle = await open(temporary, "wx", existing ? 0o600 : newMode);
  return {
    handle,
    async commit() {
      if (existing) {
        await unless(["EPERM", "EINVAL", "ENOTSUP"], handle.chown(existing.uid, existing.gid));
        await unless(["EPERM", "ENOTSUP"], handle.chmod(existing.mode & PERMISSIONS));
        // Otherwise a crash could leave neither the old content nor the new.
        await handle.sync();
      }
      await handle.close();
      if (overwrite) await rename(temporary, path);
      else moveToVacantName(temporary, path);
    },
    discard: () => handle.close().finally(() => rm(temporary, { force: true })),
  };
}

export async function openTarget(path: string, options: TargetOptions): Promise<Target> {
  // This also refuses a loop of links, before they are followed.
  const existing = await unless(["ENOENT"], stat(path));
  if (existing && !existing.isFile()) return openInPlace(path, existing, options.source);
  if (existing && options.overwrite === false) throw alreadyExists(path);
  return openBeside(await followLinks(path), existing, options);
}
