import {
  closeSync,
  existsSync,
  fsyncSync,
  mkdirSync,
  openSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { dirname, join, resolve } from "node:path";
import { alreadyExists, moveToVacantName, namingPath, type Target, temporaryName } from "@xzkit/source-file/target";
import { volumeName } from "../../input/volumes.js";
import { Journal } from "../journal.js";

const nameOfVolume = (path: string, number: number): string => volumeName(`${path}.001`, number);

/** The volumes that an archive of this name has on disk. */
export function existingVolumes(path: string): string[] {
  const names: string[] = [];
  const isFile = (name: string): boolean => existsSync(name) && statSync(name).isFile();
  while (isFile(nameOfVolume(path, names.length + 1))) names.push(nameOfVolume(path, names.length + 1));
  return names;
}

/** Volumes that wait in a private folder, and replace all those of an older archive or none. */
export class VolumesTarget implements Target {
  readonly #path: string;
  readonly #volumeSize: number;
  readonly #overwrite: boolean;
  readonly #folder: string;
  #size = 0;

  constructor(path: string, volumeSize: number, overwrite = true) {
    this.#path = resolve(path);
    this.#volumeSize = volumeSize;
    this.#overwrite = overwrite;
    this.#folder = join(dirname(this.#path), temporaryName());
    const [first] = existingVolumes(path);
    if (first && !overwrite) throw alreadyExists(first);
    try {
      mkdirSync(this.#folder, 0o700);
    } catch (error) {
      throw namingPath(error, nameOfVolume(path, 1));
    }
  }

  async write(bytes: Uint8Array): Promise<void> {
    for (let at = 0; at < bytes.length; ) {
      const part = bytes.subarray(at, at + this.#volumeSize - (this.#size % this.#volumeSize));
      writeFileSync(this.#pending(Math.floor(this.#size / this.#volumeSize) + 1), part, { flag: "a" });
      at += part.length;
      this.#size += part.length;
    }
  }

  rewriteStart(bytes: Uint8Array): void {
    writeFileSync(this.#pending(1), bytes, { flag: "r+" });
  }

  async commit(): Promise<void> {
    const count = Math.ceil(this.#size / this.#volumeSize);
    const old = this.#overwrite ? existingVolumes(this.#path) : [];
    const journal = new Journal();
    try {
      // Without the sync, a crash could leave neither the old content nor the new.
      for (let number = 1; old.length > 0 && number <= count; number++) this.#sync(number);
      for (const [index, name] of old.entries()) {
        const aside = join(this.#folder, `old-${index + 1}`);
        renameSync(name, aside);
        journal.record(() => renameSync(aside, name));
      }
      for (let number = 1; number <= count; number++) {
        const name = nameOfVolume(this.#path, number);
        moveToVacantName(this.#pending(number), name);
        journal.record(() => rmSync(name));
      }
    } catch (error) {
      await journal.undo();
      throw error;
    }
    await this.discard();
  }

  async discard(): Promise<void> {
    rmSync(this.#folder, { recursive: true, force: true });
  }

  #pending(number: number): string {
    return join(this.#folder, String(number));
  }

  #sync(number: number): void {
    const descriptor = openSync(this.#pending(number), "r+");
    try {
      fsyncSync(descriptor);
    } finally {
      closeSync(descriptor);
    }
  }
}
