import { LzmaError } from "@xzkit/core";
import { type ArchiveEntry, type ArchiveMeter, streamOfChunks } from "@xzkit/core/archive";
import type { Chunks } from "../bytes/chunks.js";
import { announce } from "../contract/callbacks.js";
import type { ArchiveFormat, StoredEntry } from "../contract/format.js";
import { BaseArchive, type Extraction, noSuchEntry } from "./base-archive.js";
import { passOver } from "./pass.js";
import type { Session } from "./session.js";
import type { Unwrapping } from "./unwrapping.js";
import { enforceReadLimit } from "./visit.js";

/** The bytes of an archive without a directory. */
export interface Passes {
  /** As they were opened. */
  readonly first: Unwrapping;
  /** From the start again, where the source can seek. */
  readonly again?: (() => Unwrapping) | undefined;
  readonly nextVolume?: string | undefined;
}

function nameOf(wanted: unknown): string {
  const name = typeof wanted === "string" ? wanted : Object(wanted).name;
  if (typeof name === "string") return name;
  throw noSuchEntry(wanted);
}

/** An open archive whose entries follow one another. */
export class SequentialArchive<Entry extends ArchiveEntry> extends BaseArchive<Entry> {
  readonly entries = undefined;
  readonly #format: ArchiveFormat<Entry>;
  readonly #passes: Passes;
  readonly #session: Session;
  readonly #meter: ArchiveMeter;
  #isFirstUsed = false;

  constructor(
    format: ArchiveFormat<Entry>,
    compression: string | undefined,
    passes: Passes,
    session: Session,
    meter: ArchiveMeter,
  ) {
    super({ format: format.name, compression }, session);
    this.#format = format;
    this.#passes = passes;
    this.#session = session;
    this.#meter = meter;
  }

  async list(onEntry?: (entry: Entry) => void): Promise<Entry[]> {
    const entries: Entry[] = [];
    let total = 0;
    for await (const { entry } of this.stored()) {
      total += entry.size;
      enforceReadLimit(total, "stream", this.#session.options);
      await announce(onEntry, entry, this.#session.options.signal);
      entries.push(entry);
    }
    return entries;
  }

  async read(wanted: string | Entry): Promise<Uint8Array> {
    const name = nameOf(wanted);
    let content: Uint8Array | undefined;
    for await (const entry of this) if (entry.name === name) content = await entry.bytes();
    if (content) return content;
    throw noSuchEntry(name);
  }

  stream(wanted: string | Entry): ReadableStream<Uint8Array> {
    return streamOfChunks(this.#chunksOfLast(nameOf(wanted)));
  }

  extraction(filter: ((entry: Entry) => boolean) | undefined): Extraction<Entry> {
    const result: Extraction<Entry>["result"] = (extracted) =>
      this.#meter.result(extracted, this.#passes.first.totals.bytesIn);
    return { entries: this.stored(), filter, result, inputSize: this.#passes.first.size };
  }

  protected stored(): AsyncIterable<StoredEntry<Entry>> {
    const { first, again, nextVolume } = this.#passes;
    const stream = this.#isFirstUsed ? again?.() : first;
    if (!stream) throw new LzmaError("USAGE", "An archive that comes as a stream can be read only once");
    this.#isFirstUsed = true;
    return passOver(this.#format, stream, this.#session, nextVolume);
  }

  /** Only a first pass tells which entry is the last with a name. */
  async *#chunksOfLast(name: string): Chunks {
    if (!this.#passes.again)
      throw new LzmaError("USAGE", "An archive that comes as a stream gives streams only to an iteration");
    let left = (await this.list()).filter((entry) => entry.name === name).length;
    if (left === 0) throw noSuchEntry(name);
    for await (const entry of this) if (entry.name === name && --left === 0) yield* entry.chunks();
  }
}
