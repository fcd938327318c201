import { type DecompressOptions, decompressChunks, type Progress, type Warning } from "@xzkit/core";
import type { ArchiveMeter } from "@xzkit/core/archive";
import { ChunkReader } from "../bytes/byte-reader.js";
import type { Chunks } from "../bytes/chunks.js";
import type { Session } from "./session.js";

/** How the data of a whole archive is compressed, as `decompress` is told. */
export type Compression = Pick<DecompressOptions, "format" | "filters" | "passthrough">;

/** An archive's bytes from first to last, out of their compression if they have one. */
export class Unwrapping {
  readonly data: ChunkReader;
  /** Of the bytes as they are stored, if that is known. */
  readonly size: number | undefined;
  totals: Progress = { bytesIn: 0, bytesOut: 0 };
  readonly #raw: ChunkReader;
  readonly #session: Session;
  readonly #meter: ArchiveMeter;
  /** Where the last byte that is not null ends, of those read so far. */
  #dataEnd = 0;
  #trailing: Warning | undefined;

  constructor(
    raw: ChunkReader,
    size: number | undefined,
    compression: Compression | undefined,
    session: Session,
    meter: ArchiveMeter,
  ) {
    this.#raw = raw;
    this.size = size;
    this.#session = session;
    this.#meter = meter;
    this.data = new ChunkReader(compression ? this.#decompressed(compression) : this.#plain());
  }

  /** Reads what is left, so that the last check is verified. Null bytes after the compressed data only fill a record. */
  async finish(): Promise<void> {
    await this.data.finish();
    const trailing = this.#trailing;
    if (trailing) {
      const rest = this.#rawChunks();
      while (this.#dataEnd <= trailing.offset && !(await rest.next()).done) await this.#session.breathe();
      if (this.#dataEnd > trailing.offset) this.#session.warn(trailing);
    }
    this.#meter.report(this.totals, this.totals.bytesOut, 1);
  }

  /** Nothing is awaited, since a read may be waiting for a source that stays silent. */
  close(): void {
    for (const reader of [this.data, this.#raw]) reader.close().catch(() => {});
  }

  #decompressed(compression: Compression): AsyncIterable<Uint8Array> {
    const { threads, memlimit, registry, signal, trailing, ignoreCheck } = this.#session.options;
    return decompressChunks(this.#rawChunks(), {
      ...{ ...compression, threads, memlimit, registry, signal, trailing, ignoreCheck },
      onProgress: (totals) => this.#report(totals),
      onWarning: (warning) => {
        if (warning.code === "TRAILING_DATA") this.#trailing = warning;
        else this.#session.warn(warning);
      },
    });
  }

  async *#plain(): Chunks {
    for await (const chunk of this.#raw.chunksTo(Infinity)) {
      await this.#session.breathe();
      this.#report({ bytesIn: this.#raw.position, bytesOut: this.#raw.position });
      yield chunk;
    }
  }

  async *#rawChunks(): Chunks {
    for await (const chunk of this.#raw.chunksTo(Infinity)) {
      const last = chunk.findLastIndex((byte) => byte !== 0);
      if (last >= 0) this.#dataEnd = this.#raw.position - chunk.length + last + 1;
      yield chunk;
    }
  }

  #report(totals: Progress): void {
    this.totals = totals;
    this.#meter.report(totals, totals.bytesOut, this.size ? Math.min(1, totals.bytesIn / this.size) : undefined);
  }
}
