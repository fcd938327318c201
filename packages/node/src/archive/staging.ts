import { closeSync, mkdtempSync, openSync, readdirSync, rmdirSync, unlinkSync, writeSync } from "node:fs";
import { sep } from "node:path";
import { LzmaError } from "@xzkit/core";
import { type ArchiveEntry, type EntryContent, quoted } from "@xzkit/core/archive";
import { type AttributeOptions, finishFile, modeOf } from "./attributes.js";
import type { Destination } from "./destination.js";
import { createPace, type Pace } from "./pace.js";

const WRITE_SIZE = 1 << 20;

/** An entry's content, which fails unless it has the size that the limits were checked against. */
export async function* exactChunks({ name, size }: ArchiveEntry, content: EntryContent): AsyncIterable<Uint8Array> {
  let length = 0;
  for await (const chunk of content.chunks()) {
    length += chunk.length;
    if (length > size) throw new LzmaError("CORRUPT", `The entry ${quoted(name)} is longer than its ${size} bytes`);
    yield chunk;
  }
  if (length < size)
    throw new LzmaError("TRUNCATED", `The entry ${quoted(name)} ends after ${length} of ${size} bytes`);
}

/** A private folder where files wait, under numbers, until the whole archive has proved sound. */
export class Staging {
  readonly #folder: string;
  readonly #options: AttributeOptions;
  readonly #pace: Pace;
  #count = 0;

  constructor(destination: Destination, options: AttributeOptions, pace: Pace) {
    this.#folder = mkdtempSync(destination.absolute(".xzkit-"));
    this.#options = options;
    this.#pace = pace;
  }

  /** Writes a file with its attributes, and gives its path. */
  async write(entry: ArchiveEntry, content: EntryContent): Promise<string> {
    const path = this.#folder + sep + this.#count++;
    const descriptor = openSync(path, "wx", modeOf(entry, this.#options));
    try {
      for await (const chunk of exactChunks(entry, content)) {
        for (let done = 0; done < chunk.length; await this.#pace()) {
          done += writeSync(descriptor, chunk, done, Math.min(WRITE_SIZE, chunk.length - done));
        }
      }
    } finally {
      closeSync(descriptor);
    }
    finishFile(path, entry, this.#options);
    return path;
  }

  /** Not by `rm`, which starts on all the files at once and so holds up the event loop. */
  async remove(): Promise<void> {
    const pace = createPace();
    for (const name of readdirSync(this.#folder)) {
      await pace();
      unlinkSync(this.#folder + sep + name);
    }
    rmdirSync(this.#folder);
  }
}
