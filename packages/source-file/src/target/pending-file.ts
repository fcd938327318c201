import { closeSync, fsync, openSync, renameSync, rmSync } from "node:fs";
import { basename } from "node:path";
import { promisify } from "node:util";
import { hasCode, moveToVacantName, namingPath, temporaryName } from "./naming.js";

const syncToDisk = /* @__PURE__ */ promisify(fsync);

/** A name in the folder of `path`. Not by `join`, which would cancel a ".." against a symbolic link before it. */
function beside(path: string | Buffer, name: string): string | Buffer {
  if (typeof path === "string") return path.slice(0, path.lastIndexOf(basename(path))) + name;
  return Buffer.from(beside(path.toString("latin1"), name) as string, "latin1");
}

/** Makes a new name last through a power cut, where the system can sync a folder. */
async function syncFolderOf(path: string | Buffer): Promise<void> {
  let descriptor: number | undefined;
  try {
    descriptor = openSync(beside(path, "."), "r");
    await syncToDisk(descriptor);
  } catch (error) {
    if (!hasCode(error, "EACCES", "EPERM", "EISDIR", "EINVAL", "ENOTSUP")) throw error;
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}

/**
 * A new file that gets its name only when it is complete. It is made at once, so that no signal finds it half made.
 *
 * @internal
 */
export class PendingFile {
  /** Open for writing. */
  readonly descriptor: number;
  /** Where the file is until the commit. */
  readonly temporaryPath: string | Buffer;
  readonly #path: string | Buffer;
  #isOpen = true;

  constructor(path: string | Buffer, mode: number) {
    this.#path = path;
    this.temporaryPath = beside(path, temporaryName());
    this.descriptor = this.#naming(() => openSync(this.temporaryPath, "wx", mode));
  }

  /** Gives the file its name. With `sync`, both are on the disk when this resolves. */
  async commit({ overwrite, sync }: { overwrite: boolean; sync: boolean }): Promise<void> {
    if (sync) await syncToDisk(this.descriptor);
    this.#close();
    this.#naming(() => (overwrite ? renameSync : moveToVacantName)(this.temporaryPath, this.#path));
    if (sync) await syncFolderOf(this.#path);
  }

  /** Removes the file, unless it has its name. No write may be under way. */
  discard(): void {
    try {
      this.#close();
    } finally {
      rmSync(this.temporaryPath, { force: true });
    }
  }

  #naming<Result>(step: () => Result): Result {
    try {
      return step();
    } catch (error) {
      throw namingPath(error, String(this.#path));
    }
  }

  #close(): void {
    if (!this.#isOpen) return;
    this.#isOpen = false;
    closeSync(this.descriptor);
  }
}
