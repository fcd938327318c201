import { LzmaError } from "@xzkit/core";
import {
  type ArchiveEntry,
  type ArchiveLimits,
  type EntryContent,
  enforceOutputLimit,
  OUTPUT_LIMITS,
  quoted,
  streamOfChunks,
} from "@xzkit/core/archive";
import { type Chunks, exactChunks, owned } from "../bytes/chunks.js";
import { collect } from "../bytes/collect.js";
import type { StoredEntry } from "../contract/format.js";

/** The time for which an iteration stands at one entry, and that entry's content can be read. */
class Visit {
  readonly #stored: StoredEntry;
  #chunks: Chunks | undefined;
  #isOver = false;

  constructor(stored: StoredEntry) {
    this.#stored = stored;
  }

  /** The content, once. A reader that is still at it when the visit ends gets an error. */
  async *read(admit: () => void): Chunks {
    this.#ensureCurrent();
    if (this.#chunks) throw this.#misuse("an iteration gives its content only once");
    admit();
    this.#chunks = exactChunks(this.#stored.entry, this.#stored.chunks());
    for await (const chunk of this.#chunks) {
      this.#ensureCurrent();
      yield chunk;
      this.#ensureCurrent();
    }
  }

  /** Takes the decoder back from a reader that stopped halfway. */
  async end(): Promise<void> {
    this.#isOver = true;
    await this.#chunks?.return();
  }

  #ensureCurrent(): void {
    if (this.#isOver)
      throw this.#misuse("the iteration has moved on, and gives content only while it stands at the entry");
  }

  #misuse(fault: string): LzmaError {
    return new LzmaError("USAGE", `Cannot read ${quoted(this.#stored.entry.name)}: ${fault}`);
  }
}

export type Destination = "memory" | "stream";

export function enforceReadLimit(size: number, destination: Destination, { maxOutputSize }: ArchiveLimits): void {
  enforceOutputLimit(size, maxOutputSize ?? OUTPUT_LIMITS[destination]);
}

/** Each entry with the three ways to read it, of which one works, once. What is read counts towards the limit. */
export async function* visiting<Entry extends ArchiveEntry>(
  entries: AsyncIterable<StoredEntry<Entry>>,
  limits: ArchiveLimits,
): AsyncGenerator<{ entry: Entry; content: EntryContent }, void> {
  let total = 0;
  for await (const stored of entries) {
    const { entry } = stored;
    const visit = new Visit(stored);
    const read = (destination: Destination): Chunks =>
      visit.read(() => {
        enforceReadLimit(entry.size, destination, limits);
        enforceReadLimit(total + entry.size, "stream", limits);
        total += entry.size;
      });
    const chunks = (): Chunks => owned(read("stream"));
    const bytes = (): Promise<Uint8Array> => collect(read("memory"), entry.size);
    try {
      yield { entry, content: { chunks, stream: () => streamOfChunks(chunks()), bytes } };
      await visit.end();
    } finally {
      // Not awaited when the user leaves: the entry's reader may be waiting for a source that stays silent.
      visit.end().catch(() => {});
    }
  }
}
