import type { BinaryInput, CompressOptions, DecompressOptions } from "@xzkit/core";
import type { ArchiveLimits, ArchiveProgress } from "@xzkit/core/archive";
import type { TarEntry } from "../entry.js";

/** Bytes, whole or in pieces. A Node stream is an async iterable. */
export type TarSource = BinaryInput | Blob | ReadableStream<Uint8Array> | AsyncIterable<Uint8Array>;

/** The options for writing an archive. Those that it shares with `compress` go to the encoder. */
export interface TarWriteOptions extends Omit<CompressOptions, "maxOutputSize" | "onProgress"> {
  /** Called as the work advances. `bytesIn` counts the bytes of the tar archive, and `bytesOut` compressed ones. */
  onProgress?: (progress: ArchiveProgress) => void;
}

/** The options for reading an archive. Those that it shares with `decompress` go to the decoder. */
export interface TarReadOptions
  extends ArchiveLimits,
    Omit<DecompressOptions, "concatenated" | "maxOutputSize" | "onProgress"> {
  /** The encoding of names that are not UTF-8, as a label of `TextDecoder`. Without it, they are `UNSUPPORTED`. */
  nameEncoding?: string;
  /** Whether an archive that stops between two entries, without its end blocks, is `TRUNCATED`. True by default. */
  requireEnd?: boolean;
  /** Whether to read on past the end blocks, as joined archives need. */
  ignoreZeros?: boolean;
  /** Called as the work advances. `bytesIn` counts compressed bytes, and `bytesOut` those of the tar archive. */
  onProgress?: (progress: ArchiveProgress) => void;
}

/** The options for extracting an archive into memory. */
export interface TarMemoryOptions extends TarReadOptions {
  /** How many leading parts to take off each name. An entry with no more than that is left out. */
  strip?: number;
  /** Chooses the entries to extract. It sees their names as the archive has them. */
  filter?: (entry: TarEntry) => boolean;
}
