import { constants, fchmod, fchown, type Stats, writeFile, writeSync } from "node:fs";
import { access, open, readlink, realpath, stat } from "node:fs/promises";
import { basename, dirname, isAbsolute, join, sep } from "node:path";
import { promisify } from "node:util";
import { LzmaError } from "@xzkit/core";
import { alreadyExists, hasCode } from "./naming.js";
import { PendingFile } from "./pending-file.js";

const PERMISSIONS = 0o777;

/** Where output goes. Until the commit, a file of that name stays as it was. */
export interface Target {
  write(bytes: Uint8Array): Promise<void>;
  /** Writes over the first bytes, after the last write. A pipe or a device has no such thing. */
  rewriteStart?(bytes: Uint8Array): void;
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
  return { write: (bytes) => handle.writeFile(bytes), commit: () => handle.close(), discard: () => handle.close() };
}

async function openBeside(
  path: string,
  existing: Stats | undefined,
  { source, overwrite = true }: TargetOptions,
): Promise<Target> {
  // A rename asks only the folder's permission, and would replace a file that is protected.
  if (existing) await access(path, constants.W_OK);
  // A new file is no more open than its source, as with cp.
  const newMode = source?.isFile() ? source.mode & PERMISSIONS : 0o666;
  // An absolute path, since the process may change its folder meanwhile.
  const absolute = join(await realpath(dirname(path)), path.slice(path.lastIndexOf(basename(path))));
  const file = new PendingFile(absolute, existing ? 0o600 : newMode);
  let writing: Promise<void> | undefined;
  return {
    write(bytes) {
      writing = promisify(writeFile)(file.descriptor, bytes);
      return writing;
    },
    rewriteStart: (bytes) => void writeSync(file.descriptor, bytes, 0, bytes.length, 0),
    async commit() {
      if (existing) {
        await unless(["EPERM", "EINVAL", "ENOTSUP"], promisify(fchown)(file.descriptor, existing.uid, existing.gid));
        await unless(["EPERM", "ENOTSUP"], promisify(fchmod)(file.descriptor, existing.mode & PERMISSIONS));
      }
      // Without the sync, a crash could leave neither the old content nor the new.
      await file.commit({ overwrite, sync: existing !== undefined });
    },
    discard: () => Promise.allSettled([writing]).then(() => file.discard()),
  };
}

export async function openTarget(path: string, options: TargetOptions): Promise<Target> {
  // This also refuses a loop of links, before they are followed.
  const existing = await unless(["ENOENT"], stat(path));
  if (existing && !existing.isFile()) return openInPlace(path, existing, options.source);
  if (existing && options.overwrite === false) throw alreadyExists(path);
  return openBeside(await followLinks(path), existing, options);
}
