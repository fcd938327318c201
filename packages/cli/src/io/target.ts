import { closeSync, fsyncSync, linkSync, lstatSync, openSync, type PathLike, renameSync, type Stats } from "node:fs";
import { basename } from "node:path";
import { hasCode, OutputFailure } from "../failures.js";
import { removeAtExit, watchSignals } from "../signals.js";
import { copyAttributes } from "./attributes.js";
import { FileWriter } from "./file-writer.js";
import { systemPath } from "./names.js";

const OWNER_ONLY = 0o600;

export interface Target {
  path: string;
  overwrite: boolean;
  /** Whether runs of zeros become holes. */
  sparse: boolean;
  /** The source's, whose owner, permissions and times the file gets. */
  attributes: Stats;
  warn(message: string): void;
}

/** A name in the folder of `path`. Not by `join`, which would cancel a ".." against a symbolic link before it. */
function beside(path: string, name: string): PathLike {
  return systemPath(path.slice(0, -basename(path).length) + name);
}

function checkVacant({ path, overwrite }: Target): void {
  const existing = lstatSync(systemPath(path), { throwIfNoEntry: false });
  if (existing?.isDirectory()) throw new Error("Is a directory");
  if (existing && !overwrite) throw new Error("File exists; -f overwrites it");
}

function moveIntoPlace(temporary: PathLike, target: Target): void {
  const path = systemPath(target.path);
  try {
    // Unlike a rename, a link fails if a file of that name has appeared since the work began.
    if (target.overwrite) renameSync(temporary, path);
    else linkSync(temporary, path);
  } catch {
    // Some file systems have no hard links.
    checkVacant(target);
    renameSync(temporary, path);
  }
}

/** Makes the new name last through a power cut, where the system can sync a folder. */
function syncFolderOf(path: string): void {
  let descriptor: number | undefined;
  try {
    descriptor = openSync(beside(path, "."), "r");
    fsyncSync(descriptor);
  } catch (error) {
    if (!hasCode(error, "EACCES", "EPERM", "EISDIR", "EINVAL", "ENOTSUP")) throw error;
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}

/** Writes a file that gets its name only when it is complete and on disk. On failure nothing of it stays. */
export async function writeTarget(chunks: AsyncIterable<Uint8Array>, target: Target): Promise<void> {
  function onTarget<Result>(action: () => Result): Result {
    try {
      return action();
    } catch (error) {
      throw new OutputFailure(target.path, error);
    }
  }

  onTarget(() => checkVacant(target));
  // Not made from the target's name, which may already be as long as a name can be.
  const temporary = beside(target.path, `.xzkit-${process.pid}-${Math.random().toString(36).slice(2)}.tmp`);
  watchSignals();
  const descriptor = onTarget(() => openSync(temporary, "wx", OWNER_ONLY));
  const removeTemporary = removeAtExit(temporary);
  try {
    try {
      const writer = new FileWriter(descriptor, target.sparse);
      for await (const chunk of chunks) onTarget(() => writer.write(chunk));
      onTarget(() => writer.end());
      copyAttributes(descriptor, target.attributes, target.warn);
      onTarget(() => fsyncSync(descriptor));
    } finally {
      onTarget(() => closeSync(descriptor));
    }
    onTarget(() => moveIntoPlace(temporary, target));
  } finally {
    removeTemporary();
  }
  onTarget(() => syncFolderOf(target.path));
}
