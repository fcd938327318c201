import { LzmaError } from "@xzkit/core";
import {
  ArchiveMeter,
  type EntryContent,
  enforceOutputLimit,
  OUTPUT_LIMITS,
  quoted,
  streamOfChunks,
} from "@xzkit/core/archive";
import type { SevenZipArchive } from "./archive.js";
import { collect } from "./decoding/collect.js";
import { ContentReader } from "./decoding/content-reader.js";
import type { Chunks } from "./decoding/stream.js";
import type { SevenZipEntry } from "./entry.js";
import { whileReading } from "./errors.js";
import type { Catalog } from "./header/files-info.js";
import { ReadQueue } from "./read-queue.js";
import type { Session } from "./session.js";
import { Visit } from "./visit.js";

type Destination = "memory" | "stream";

/** Chunks with a buffer each, so that a user who keeps or transfers one holds no other entry's bytes. */
async function* owned(chunks: Chunks): Chunks {
  for await (const chunk of chunks) yield chunk.length === chunk.buffer.byteLength ? chunk : chunk.slice();
}

export class OpenArchive implements SevenZipArchive {
  readonly entries: readonly SevenZipEntry[];
  readonly #catalog: Catalog;
  readonly #session: Session;
  readonly #onDecoded: ((size: number) => void) | undefined;
  readonly #reader: ContentReader;
  readonly #queue = new ReadQueue();

  constructor(catalog: Catalog, session: Session) {
    // A copy, which the user may sort.
    this.entries = [...catalog.entries];
    this.#catalog = catalog;
    this.#session = session;
    this.#onDecoded = session.options.onProgress && this.#progressCounter();
    this.#reader = new ContentReader(session, this.#onDecoded);
  }

  async read(wanted: string | SevenZipEntry): Promise<Uint8Array> {
    const entry = this.#find(wanted);
    this.#enforceLimit(entry.size, "memory");
    return this.#queue.add(entry.index, () => collect(this.#chunks(entry, this.#reader), entry.size));
  }

  stream(wanted: string | SevenZipEntry): ReadableStream<Uint8Array> {
    const entry = this.#find(wanted);
    this.#enforceLimit(entry.size, "stream");
    return streamOfChunks(owned(this.#chunks(entry, this.#reader)));
  }

  async *[Symbol.asyncIterator](): AsyncGenerator<SevenZipEntry & EntryContent, void> {
    this.#session.ensureLive();
    // Its own, so that other reads cannot move it from its place.
    const reader = new ContentReader(this.#session, this.#onDecoded);
    let total = 0;
    try {
      for (const entry of this.#catalog.entries) {
        await this.#session.breathe();
        const visit = new Visit(entry.name);
        const content = (destination: Destination): Chunks =>
          visit.read(() => {
            this.#enforceLimit(entry.size, destination);
            this.#enforceLimit(total + entry.size, "stream");
            total += entry.size;
            return this.#chunks(entry, reader);
          });
        const chunks = (): Chunks => owned(content("stream"));
        const bytes = (): Promise<Uint8Array> => collect(content("memory"), entry.size);
        try {
          yield { ...entry, chunks, stream: () => streamOfChunks(chunks()), bytes };
        } finally {
          await visit.end();
        }
      }
    } finally {
      reader.forget();
    }
  }

  close(): void {
    this.#reader.forget();
    this.#session.close();
  }

  [Symbol.dispose](): void {
    this.close();
  }

  #find(wanted: string | SevenZipEntry): SevenZipEntry {
    this.#session.ensureLive();
    if (typeof wanted === "string") {
      const entry = this.#catalog.named.get(wanted);
      if (entry) return entry;
      throw new LzmaError("USAGE", `The archive has no entry named ${quoted(wanted)}`);
    }
    const entry = this.#catalog.entries[wanted?.index];
    if (entry && entry.name === wanted.name && entry.size === wanted.size) return entry;
    throw new LzmaError("USAGE", "Expected the name of an entry, or one of this archive's entries");
  }

  #enforceLimit(size: number, destination: Destination): void {
    enforceOutputLimit(size, this.#session.options.maxOutputSize ?? OUTPUT_LIMITS[destination]);
  }

  async *#chunks({ index, name }: SevenZipEntry, reader: ContentReader): Chunks {
    const content = this.#catalog.contents[index];
    await this.#session.breathe();
    try {
      if (content) yield* reader.chunks(content);
    } catch (error) {
      this.#session.options.signal?.throwIfAborted();
      throw whileReading(quoted(name), error);
    }
  }

  #progressCounter(): (size: number) => void {
    const session = this.#session;
    const meter = new ArchiveMeter(session.options.onProgress);
    const total = this.entries.reduce((sum, { size }) => sum + size, 0);
    let bytesOut = 0;
    return (size) => {
      bytesOut += size;
      meter.report({ bytesIn: session.bytesIn, bytesOut }, bytesOut, Math.min(bytesOut / total, 1));
    };
  }
}
