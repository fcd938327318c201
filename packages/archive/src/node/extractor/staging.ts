import {
  closeSync,
  lstatSync,
  mkdirSync,
  mkdtempSync,
  openSync,
  readdirSync,
  rmdirSync,
  unlinkSync,
  writeSync,
} from "node:fs";
import { sep } from "node:path";
import { namingPath } from "@xzkit/source-file/target";
import { exactChunks } from "../../bytes/chunks.js";
import { decodeName } from "../../bytes/names.js";
import type { StoredEntry } from "../../contract/format.js";
import { type Pause, pauseFor } from "../pacing.js";
import { systemPath } from "../paths.js";
import { type AttributeOptions, finishFile, modeOf, narrowFolder, OWNER_ALL } from "./attributes.js";
import type { Destination } from "./destination.js";
import type { Plan, PlannedFolder } from "./plan.js";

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
  #count = 0;

  constructor(destination: Destination, plan: Plan, options: AttributeOptions, pause: Pause) {
    this.#folder = makeFolderIn(destination);
    this.#plan = plan;
    this.#options = options;
    this.#pause = pause;
  }

  /** Writes the file that is to lie at `path` with its attributes, and gives its path for now. */
  async write(stored: StoredEntry, path: string, parent: PlannedFolder): Promise<string> {
    const { entry } = stored;
    const mode = modeOf(entry, this.#options);
    const [stagedPath, descriptor] = this.#create(path, parent, (at) => openSync(at, "wx", mode));
    try {
      for await (const chunk of exactChunks(entry, stored.chunks())) {
        for (let done = 0; done < chunk.length; ) {
          if (done > 0 || entry.size > chunk.length) await this.#pause();
          done += writeSync(descriptor, chunk, done, Math.min(WRITE_SIZE, chunk.length - done));
        }
      }
      finishFile(descriptor, entry, this.#options);
    } finally {
      closeSync(descriptor);
    }
    return stagedPath;
  }

  /** A folder's entry may come after its files, and the folder must not be more open than that for a moment. */
  narrow({ stagedPath, entry }: PlannedFolder): void {
    if (stagedPath !== undefined) narrowFolder(systemPath(stagedPath), modeOf(entry, this.#options) | OWNER_ALL);
  }

  remove(): Promise<void> {
    return removeTree(this.#folder, pauseFor());
  }

  #folderFor(folder: PlannedFolder): string {
    const mode = modeOf(folder.entry, this.#options) | OWNER_ALL;
    folder.stagedPath ??= this.#create(folder.path, folder.parent as PlannedFolder, (at) => mkdirSync(at, mode))[0];
    return folder.stagedPath;
  }

  #create<Made>(path: string, parent: PlannedFolder, make: (at: string | Buffer) => Made): [string, Made] {
    // Files get the group of the folder that they are made in, so under another setgid folder they are placed one by one.
    if (parent.group !== this.#plan.root.group) this.#plan.isMirrored = false;
    if (!parent.isOnDisk && this.#plan.isMirrored) {
      const named = this.#folderFor(parent) + sep + path.slice(parent.path.length + 1);
      try {
        return [named, make(systemPath(named))];
      } catch {
        // Such as a name that the file system takes for an earlier one. Any other cause shows again.
        this.#plan.isMirrored = false;
      }
    }
    const numbered = this.#folder + sep + this.#count++;
    return [numbered, make(numbered)];
  }
}
