import {
  type ArchiveEntry,
  type ArchiveMeter,
  enforceEntryLimit,
  enforceOutputLimit,
  OUTPUT_LIMITS,
  quoted,
  streamOfChunks,
} from "@xzkit/core/archive";
import { type Chunks, owned } from "../bytes/chunks.js";
import { collect } from "../bytes/collect.js";
import type { Block } from "../contract/block.js";
import { announce, isChosen } from "../contract/callbacks.js";
import type { ReadContext } from "../contract/context.js";
import type { ArchiveIndex, PreviousArchive, StoredEntry } from "../contract/format.js";
import { ContentReader } from "../decoding/content-reader.js";
import { whileReading } from "../decoding/faults.js";
import type { SourceReader } from "../input/source-reader.js";
import { BaseArchive, type Extraction, type Identity, noSuchEntry } from "./base-archive.js";
import { ReadQueue } from "./read-queue.js";
import type { Session } from "./session.js";
import { type Destination, enforceReadLimit } from "./visit.js";

/** An open archive that has a directory. */
export class IndexedArchive<Entry extends ArchiveEntry> extends BaseArchive<Entry> {
  readonly entries: readonly Entry[];
  readonly #index: ArchiveIndex<Entry>;
  readonly #input: SourceReader;
  readonly #session: Session;
  readonly #meter: ArchiveMeter;
  readonly #reader: ContentReader;
  readonly #queue = new ReadQueue();
  /** The place of each entry, and of the last with each name. */
  #places: Map<Entry | string, number> | undefined;
  #bytesOut = 0;

  constructor(
    identity: Identity,
    index: ArchiveIndex<Entry>,
    input: SourceReader,
    session: Session,
    meter: ArchiveMeter,
  ) {
    super(identity, session);
    enforceEntryLimit(index.entries.length, session.options);
    // A copy, which the user may sort.
    this.entries = [...index.entries];
    this.#index = index;
    this.#input = input;
    this.#session = session;
    this.#meter = meter;
    this.#reader = new ContentReader(session, this.#progressOfAll());
    session.onClose(() => this.#reader.close());
  }

  /** What an update takes the archive's entries from, and the context in which they are read. */
  get parts(): PreviousArchive & { context: ReadContext } {
    return { input: this.#input, index: this.#index, context: this.#session };
  }

  async list(onEntry?: (entry: Entry) => void): Promise<Entry[]> {
    if (onEntry) for (const entry of this.#index.entries) await announce(onEntry, entry, this.#session.options.signal);
    return [...this.#index.entries];
  }

  async read(wanted: string | Entry): Promise<Uint8Array> {
    const { place, entry } = this.#find(wanted, "memory");
    return this.#queue.add(place, () => collect(this.#chunks(place, this.#reader), entry.size));
  }

  stream(wanted: string | Entry): ReadableStream<Uint8Array> {
    return streamOfChunks(owned(this.#chunks(this.#find(wanted, "stream").place, this.#reader)));
  }

  /** Blocks that hold no chosen entry are not decoded, and the limit is checked before any is. */
  extraction(filter: ((entry: Entry) => boolean) | undefined): Extraction<Entry> {
    const { entries, contents, linkTarget } = this.#index;
    const places = [...entries.keys()].filter((place) => isChosen(filter, entries[place] as Entry));
    const outputSize = places.reduce((total, place) => total + (entries[place] as Entry).size, 0);
    enforceOutputLimit(outputSize, this.#session.options.maxOutputSize ?? OUTPUT_LIMITS.disk);

    // Each block is decoded up to the last entry that is wanted from it.
    const reaches = new Map<Block, number>();
    for (const place of places) {
      const content = contents[place];
      if (content?.size) reaches.set(content.block, content.offset + content.size);
    }
    const work = [...reaches.values()].reduce((total, reach) => total + reach, 0);
    const whole = [...reaches.keys()].filter((block, index) => index === 0 || reaches.get(block) === block.size);
    const onDecoded = (size: number): void => {
      this.#bytesOut += size;
      // The whole is reported when the files are in place.
      if (this.#bytesOut < work) this.#report(this.#bytesOut / work);
    };
    return {
      entries: this.#storedAt(
        places,
        new ContentReader(this.#session, this.#session.options.onProgress && onDecoded),
        whole,
      ),
      linkTarget,
      inputSize: this.#input.size,
      result: (extracted) => {
        this.#report(1);
        return this.#meter.result(extracted, this.#input.size);
      },
    };
  }

  /** With a reader of its own, so that other reads cannot move it from its place. */
  protected stored(): AsyncIterable<StoredEntry<Entry>> {
    const { contents } = this.#index;
    const reader = new ContentReader(this.#session, this.#progressOfAll());
    reader.expectOnceEager(() => [...new Set(contents.flatMap((content) => (content?.size ? content.block : [])))]);
    return this.#storedAt(this.#index.entries.keys(), reader);
  }

  async *#storedAt(
    places: Iterable<number>,
    reader: ContentReader,
    whole?: Block[],
  ): AsyncGenerator<StoredEntry<Entry>, void> {
    try {
      if (whole) await reader.expect(whole);
      for (const place of places) {
        await this.#session.breathe();
        yield { entry: this.#index.entries[place] as Entry, chunks: () => this.#chunks(place, reader) };
      }
    } finally {
      reader.close();
    }
  }

  #find(wanted: string | Entry, destination: Destination): { place: number; entry: Entry } {
    this.#session.ensureLive();
    const place = this.#placeOf(wanted);
    const entry = this.#index.entries[place];
    if (!entry) throw noSuchEntry(wanted);
    enforceReadLimit(entry.size, destination, this.#session.options);
    return { place, entry };
  }

  #placeOf(wanted: string | Entry): number {
    const { entries, isNamed = () => true } = this.#index;
    if (!this.#places) {
      this.#places = new Map();
      for (const [place, entry] of entries.entries()) {
        this.#places.set(entry, place);
        if (isNamed(entry)) this.#places.set(entry.name, place);
      }
    }
    const known = this.#places.get(wanted);
    if (known !== undefined || typeof wanted === "string") return known ?? -1;
    // A copy of an entry, as an iteration gives.
    const { name, size, index = this.#places.get(name) } = Object(wanted);
    return entries[index]?.name === name && entries[index]?.size === size ? index : -1;
  }

  async *#chunks(place: number, reader: ContentReader): Chunks {
    const content = this.#index.contents[place];
    this.#session.ensureLive();
    try {
      if (content) yield* reader.chunks(content);
    } catch (error) {
      this.#session.options.signal?.throwIfAborted();
      throw whileReading(quoted(this.#index.entries[place]?.name ?? ""), error);
    }
  }

  #progressOfAll(): ((size: number) => void) | undefined {
    if (!this.#session.options.onProgress) return undefined;
    const total = this.#index.entries.reduce((sum, { size }) => sum + size, 0);
    return (size) => {
      this.#bytesOut += size;
      this.#report(Math.min(this.#bytesOut / total, 1));
    };
  }

  #report(fraction: number): void {
    this.#meter.report({ bytesIn: this.#input.bytesRead, bytesOut: this.#bytesOut }, this.#bytesOut, fraction);
  }
}
