import { type ChunkSource, type CompressOptions, compressChunks, type Progress } from "@xzkit/core";
import { ArchiveMeter, type ArchiveProgress, type ArchiveResult } from "@xzkit/core/archive";
import type { TarEntry } from "../entry.js";
import { estimateTarSize, type Member, tarChunks } from "./tar-chunks.js";

/** The options for writing an archive. Those that it shares with `compress` go to the encoder. */
export interface TarWriteOptions extends Omit<CompressOptions, "maxOutputSize" | "onProgress"> {
  /** Called as the work advances. `bytesIn` counts the bytes of the tar archive, and `bytesOut` compressed ones. */
  onProgress?: (progress: ArchiveProgress) => void;
}

/** Writes one compressed archive. Its clock runs from when it is made. */
export class Packer {
  readonly #options: TarWriteOptions;
  readonly #meter: ArchiveMeter;
  readonly #entries: TarEntry[] = [];
  #totals: Progress = { bytesIn: 0, bytesOut: 0 };

  constructor(options: TarWriteOptions) {
    this.#options = options;
    this.#meter = new ArchiveMeter(options.onProgress);
  }

  /** The compressed archive, made as it is asked for. Only an array of members gives the progress a fraction. */
  pack(members: ChunkSource<Member>): AsyncGenerator<Uint8Array, void> {
    const total = Array.isArray(members) ? estimateTarSize(members) : undefined;
    const onProgress = (totals: Progress): void => {
      this.#totals = totals;
      this.#meter.report(totals, totals.bytesIn, total && Math.min(1, totals.bytesIn / total));
    };
    const { format, filters, threads, memlimit, registry, signal, onWarning, preset, check, blockSize } = this.#options;
    const common = { format, filters, threads, memlimit, registry, signal, onWarning, onProgress };
    return this.#thenReport(compressChunks(tarChunks(members, this.#entries), { ...common, preset, check, blockSize }));
  }

  result(): ArchiveResult<TarEntry> {
    return this.#meter.result(this.#entries, this.#totals.bytesOut);
  }

  async *#thenReport(output: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array, void> {
    yield* output;
    this.#meter.report(this.#totals, this.#totals.bytesIn, 1);
  }
}
