import {
  closeSync,
  lstatSync,
  mkdirSync,
  mkdtempSync,
  openSync,
  readdirSync,
  rmdirSync,
  rmSync,
  unlinkSync,
  writeSync,
} from "node:fs";
import { sep } from "node:path";
import { systemPath } from "@xzkit/source-file";
import { namingPath } from "@xzkit/source-file/target";
import { exactChunks } from "../../bytes/chunks.js";
import { decodeName } from "../../bytes/names.js";
import type { StoredEntry } from "../../contract/format.js";
import { type Pause, pauseFor } from "../pacing.js";
import { type AttributeOptions, attributesOf, finishFile, modeOf, narrowFolder, OWNER_ALL } from "./attributes.js";
import type { Destination } from "./destination.js";
import type { Plan, PlannedFile, PlannedFolder } from "./plan.js";
import { WriteBehind, type WriteBehindOptions } from "./write-behind.js";

const WRITE_SIZE = 1 << 20;

function makeFolderIn(destination: Destination): string {
  try {
    return mkdtempSync(destination.absolute(".xzkit-"));
  } catch (error) {
    throw namingPath(error, destination.absolute(""));
  }
}

/** Not by `rm`, which starts on all the files at once and so holds up the event loop. */
async function removeTree(folder: string, pause: Pause): Promise<void> {
  for (const name of readdirSync(systemPath(folder), "buffer")) {
    await pause();
    const path = folder + sep + decodeName(name);
    if (lstatSync(systemPath(path)).isDirectory()) await removeTree(path, pause);
    else unlinkSync(systemPath(path));
  }
  rmdirSync(systemPath(folder));
}

/**
 * A private folder where files wait until the whole archive has proved sound. It never holds a link. What goes into a
 * folder that exists waits under a number, and what goes below a new one under its name, so that one rename moves it all.
 */
export class Staging {
  readonly #folder: string;
  readonly #plan: Plan;
  readonly #options: AttributeOptions;
  readonly #pause: Pause;
  readonly #behind: WriteBehind;
  #count = 0;

  constructor(destination: Destination, plan: Plan, options: AttributeOptions & WriteBehindOptions, pause: Pause) {
    this.#folder = makeFolderIn(destination);
    this.#plan = plan;
    this.#options = options;
    this.#pause = pause;
    this.#behind = new WriteBehind(this.#folder + sep, plan, options);
  }

  /** Writes the file that is to lie at `path`, with its attributes. It is complete after {@link finish}. */
  async write(stored: StoredEntry, path: string, parent: PlannedFolder): Promise<PlannedFile> {
    const { entry } = stored;
    const attributes = attributesOf(entry, this.#options);
    if (this.#behind.takes(entry.size)) {
      const file: PlannedFile = {
        type: "file",
        entry,
        path,
        parent,
        stagedPath: this.#named(path, parent) ?? this.#numbered(),
      };
      await this.#behind.add(file, attributes, exactChunks(entry, stored.chunks()));
      return file;
    }
    const [stagedPath, descriptor] = this.#create(path, parent, (at) => openSync(at, "wx", attributes.mode));
    let isWhole = false;
    try {
      for await (const chunk of exactChunks(entry, stored.chunks())) {
        for (let done = 0; done < chunk.length; ) {
          if (done > 0 || entry.size > chunk.length) await this.#pause();
          done += writeSync(descriptor, chunk, done, Math.min(WRITE_SIZE, chunk.length - done));
        }
      }
      finishFile(descriptor, attributes);
      isWhole = true;
    } finally {
      closeSync(descriptor);
      // Its folder may yet be moved into place.
      if (!isWhole) rmSync(systemPath(stagedPath), { force: true });
    }
    return { type: "file", entry, path, parent, stagedPath };
  }

  finish(): Promise<void> {
    return this.#behind.finish();
  }

  /** A folder's entry may come after its files, and the folder must not be more open than that for a moment. */
  narrow({ stagedPath, entry }: PlannedFolder): void {
    if (stagedPath !== undefined) narrowFolder(systemPath(stagedPath), modeOf(entry, this.#options) | OWNER_ALL);
  }

  async remove(): Promise<void> {
    await this.#behind.stop();
    await removeTree(this.#folder, pauseFor());
  }

  #folderFor(folder: PlannedFolder): string {
    const mode = modeOf(folder.entry, this.#options) | OWNER_ALL;
    folder.stagedPath ??= this.#create(folder.path, folder.parent as PlannedFolder, (at) => mkdirSync(at, mode))[0];
    return folder.stagedPath;
  }

  /** Its path under its own name, if it is to have one. */
  #named(path: string, parent: PlannedFolder): string | undefined {
    // Files get the group of the folder that they are made in, so under another setgid folder they are placed one by one.
    if (parent.group !== this.#plan.root.group) this.#plan.isMirrored = false;
    if (parent.isOnDisk || !this.#plan.isMirrored) return undefined;
    return this.#folderFor(parent) + sep + path.slice(parent.path.length + 1);
  }

  #numbered(): string {
    return this.#folder + sep + this.#count++;
  }

  #create<Made>(path: string, parent: PlannedFolder, make: (at: string | Buffer) => Made): [string, Made] {
    const named = this.#named(path, parent);
    try {
      if (named !== undefined) return [named, make(systemPath(named))];
    } catch {
      // Such as a name that the file system takes for an earlier one. Any other cause shows again.
      this.#plan.isMirrored = false;
    }
    const numbered = this.#numbered();
    return [numbered, make(numbered)];
  }
}
