import type { Progress } from "../../contract/coder.js";

/** How far the work on an archive has come. */
export interface ArchiveProgress extends Progress {
  /** From 0 to 1, or `undefined` where the total is not known. */
  fraction: number | undefined;
  /** Uncompressed bytes a second, since the start. */
  bytesPerSecond: number;
}

/** What the work on an archive came to. */
export interface ArchiveResult<Entry> {
  /** The entries that were packed or extracted. */
  entries: Entry[];
  /** The size of the archive. */
  compressedSize: number;
  /** The size of those entries' contents. */
  uncompressedSize: number;
  /** The time taken, in milliseconds. */
  elapsedMs: number;
}

/** Times the work on an archive, from when it is made. */
export class ArchiveMeter {
  readonly #start = performance.now();
  readonly #onProgress: ((progress: ArchiveProgress) => void) | undefined;

  constructor(onProgress?: (progress: ArchiveProgress) => void) {
    this.#onProgress = onProgress;
  }

  /** Tells the listener how far the work is. `uncompressed` is whichever of the two counts that is. */
  report({ bytesIn, bytesOut }: Progress, uncompressed: number, fraction: number | undefined): void {
    const elapsedMs = performance.now() - this.#start;
    const bytesPerSecond = elapsedMs > 0 ? (uncompressed * 1000) / elapsedMs : 0;
    this.#onProgress?.({ bytesIn, bytesOut, fraction, bytesPerSecond });
  }

  /** The result of work that ends now. */
  result<Entry extends Readonly<Record<"size", number>>>(
    entries: Entry[],
    compressedSize: number,
  ): ArchiveResult<Entry> {
    const uncompressedSize = entries.reduce((sum, { size }) => sum + size, 0);
    return { entries, compressedSize, uncompressedSize, elapsedMs: performance.now() - this.#start };
  }
}
