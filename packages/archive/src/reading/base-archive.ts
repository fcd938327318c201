import { LzmaError } from "@xzkit/core";
import { type ArchiveEntry, type ArchiveResult, type EntryContent, quoted } from "@xzkit/core/archive";
import type { Archive } from "../contract/archive.js";
import type { StoredEntry } from "../contract/format.js";
import type { Session } from "./session.js";
import { visiting } from "./visit.js";

/** The entries that an extraction wants, with their content. */
export interface Extraction<Entry extends ArchiveEntry> {
  readonly entries: AsyncIterable<StoredEntry<Entry>>;
  /** The filter that is still to be applied to them. */
  readonly filter?: ((entry: Entry) => boolean) | undefined;
  readonly linkTarget?: ((content: Uint8Array) => string | undefined) | undefined;
  /** The size of the archive, if that is known. */
  readonly inputSize?: number | undefined;
  /** Reports the end of the work. */
  result(extracted: Entry[]): ArchiveResult<Entry>;
}

/** What an archive was found to be. */
export interface Identity {
  readonly format: string;
  readonly compression?: string | undefined;
}

export function noSuchEntry(wanted: unknown): LzmaError {
  if (typeof wanted === "string") return new LzmaError("USAGE", `The archive has no entry named ${quoted(wanted)}`);
  return new LzmaError("USAGE", "Expected the name of an entry, or one of this archive's entries");
}

/** What open archives with and without a directory have in common. */
export abstract class BaseArchive<Entry extends ArchiveEntry> implements Archive<Entry> {
  readonly format: string;
  readonly compression: string | undefined;
  abstract readonly entries: readonly Entry[] | undefined;
  readonly #session: Session;

  constructor({ format, compression }: Identity, session: Session) {
    this.format = format;
    this.compression = compression;
    this.#session = session;
  }

  abstract list(onEntry?: (entry: Entry) => void): Promise<Entry[]>;
  abstract read(entry: string | Entry): Promise<Uint8Array>;
  abstract stream(entry: string | Entry): ReadableStream<Uint8Array>;
  abstract extraction(filter: ((entry: Entry) => boolean) | undefined): Extraction<Entry>;
  protected abstract stored(): AsyncIterable<StoredEntry<Entry>>;

  async *[Symbol.asyncIterator](): AsyncGenerator<Entry & EntryContent, void> {
    this.#session.ensureLive();
    for await (const { entry, content } of visiting(this.stored(), this.#session.options))
      yield { ...entry, ...content };
  }

  close(): void {
    this.#session.close();
  }

  [Symbol.dispose](): void {
    this.close();
  }

  async [Symbol.asyncDispose](): Promise<void> {
    this.close();
  }
}
