import { LzmaError, type Source } from "@xzkit/core";
import { type ArchiveEntry, ArchiveMeter } from "@xzkit/core/archive";
import { ChunkReader } from "../bytes/byte-reader.js";
import { abortable } from "../bytes/waiting.js";
import type { ArchiveFormat, ArchiveIndex } from "../contract/format.js";
import { loadBeforehand, loadCoders } from "../contract/loading.js";
import type { OpenOptions } from "../contract/options.js";
import type { Input } from "../input/input.js";
import { SourceReader } from "../input/source-reader.js";
import type { Spool } from "../input/spool.js";
import { blamingVolume } from "../input/volumes.js";
import type { BaseArchive } from "./base-archive.js";
import { detect, HEAD_SIZE, search, unknownFormat } from "./detect.js";
import { IndexedArchive } from "./indexed-archive.js";
import { SequentialArchive } from "./sequential-archive.js";
import { Session } from "./session.js";
import { Unwrapping } from "./unwrapping.js";

/** Finds what an input is, and opens it. All that it takes is given back when the session closes. */
export class Opener {
  readonly #input: Input;
  readonly #options: OpenOptions;
  readonly #spool: Spool;
  readonly #session: Session;
  readonly #meter: ArchiveMeter;

  constructor(input: Input, options: OpenOptions, spool: Spool) {
    this.#input = input;
    this.#options = options;
    this.#spool = spool;
    this.#session = new Session(options, input.name, input.nextVolume);
    this.#meter = new ArchiveMeter(options.onProgress);
  }

  /** Opens it as whichever of these formats it is. */
  open(formats: readonly ArchiveFormat[]): Promise<BaseArchive<ArchiveEntry>> {
    return this.#closingOnFailure(() => {
      const data = this.#data();
      // A tar archive would not show a gap between two entries.
      if (this.#input.hasGap) throw new LzmaError("TRUNCATED", "The numbers of the volumes do not follow each other");
      return this.#identify(data, formats);
    });
  }

  /** Opens it as a format with a directory, which words the error if it is not one. */
  openAs<Entry extends ArchiveEntry>(format: ArchiveFormat<Entry>): Promise<IndexedArchive<Entry>> {
    return this.#closingOnFailure(async () => this.#readIndex(format, await this.#seekable(this.#data()), 0));
  }

  async #closingOnFailure<Result>(open: () => Promise<Result>): Promise<Result> {
    try {
      await loadBeforehand(this.#session.registry);
      return await open();
    } catch (error) {
      this.#session.close();
      throw blamingVolume(error, this.#input.nextVolume);
    }
  }

  #data(): SourceReader | ChunkReader {
    const input = this.#input;
    if ("source" in input) return this.#own(input.source, input.readsAhead);
    const reader = new ChunkReader(abortable(input.chunks, this.#options.signal));
    this.#session.onClose(() => void reader.close());
    return reader;
  }

  #own(source: Source<Promise<Uint8Array>>, readsAhead?: boolean): SourceReader {
    this.#session.onClose(() => source.close?.());
    return new SourceReader(source, this.#session, readsAhead);
  }

  async #seekable(data: SourceReader | ChunkReader): Promise<SourceReader> {
    if (data instanceof SourceReader) return data;
    return this.#own(await this.#spool(data.chunksTo(Infinity), this.#options.maxSpoolSize), true);
  }

  async #identify(
    data: SourceReader | ChunkReader,
    formats: readonly ArchiveFormat[],
  ): Promise<BaseArchive<ArchiveEntry>> {
    const session = this.#session;
    session.ensureLive();
    const head = await (data instanceof SourceReader ? data.read(0, HEAD_SIZE) : data.peek(HEAD_SIZE));
    const { sure, unsure, compression } = detect(head, formats, session.registry);
    if (compression) return this.#openCompressed(data, compression, formats);
    if (sure?.read) return this.#sequential(sure, data, this.#unwrap(data));
    if (sure) return this.#readIndex(sure, await this.#seekable(data), 0);

    const seekable = await this.#seekable(data);
    const { format = unsure, start = 0 } = (await search(seekable, formats, session)) ?? {};
    if (!format) throw unknownFormat(head, formats, session.name);
    return format.read
      ? this.#sequential(format, seekable, this.#unwrap(seekable))
      : this.#readIndex(format, seekable, start);
  }

  async #openCompressed(
    data: SourceReader | ChunkReader,
    compression: string,
    formats: readonly ArchiveFormat[],
  ): Promise<BaseArchive<ArchiveEntry>> {
    await loadCoders([this.#session.registry.findContainer(compression)], "decoder");
    const stream = this.#unwrap(data, compression);
    const head = await stream.data.peek(HEAD_SIZE);
    const { sure, unsure } = detect(head, formats, this.#session.registry);
    const format = sure ?? unsure;
    if (!format) throw unknownFormat(head, formats, this.#session.name, compression);
    if (format.read) return this.#sequential(format, data, stream, compression);
    return this.#readIndex(format, await this.#seekable(stream.data), 0, compression);
  }

  #unwrap(data: SourceReader | ChunkReader, compression?: string): Unwrapping {
    const isSeekable = data instanceof SourceReader;
    const raw = isSeekable ? new ChunkReader(data.chunks(0, data.size)) : data;
    const size = isSeekable ? data.size : "size" in this.#input ? this.#input.size : undefined;
    const stream = new Unwrapping(
      raw,
      size,
      compression ? { format: compression } : undefined,
      this.#session,
      this.#meter,
    );
    this.#session.onClose(() => stream.close());
    return stream;
  }

  #sequential(
    format: ArchiveFormat,
    data: SourceReader | ChunkReader,
    first: Unwrapping,
    compression?: string,
  ): BaseArchive<ArchiveEntry> {
    const again = data instanceof SourceReader ? () => this.#unwrap(data, compression) : undefined;
    const passes = { first, again, nextVolume: this.#input.nextVolume };
    return new SequentialArchive(format, compression, passes, this.#session, this.#meter);
  }

  async #readIndex<Entry extends ArchiveEntry>(
    format: ArchiveFormat<Entry>,
    data: SourceReader,
    start: number,
    compression?: string,
  ): Promise<IndexedArchive<Entry>> {
    const index = (await format.readIndex?.(data, this.#session, start)) as ArchiveIndex<Entry>;
    return new IndexedArchive({ format: format.name, compression }, index, data, this.#session, this.#meter);
  }
}
