import type { EntryContent } from "@xzkit/core/archive";
import type { SevenZipEntry } from "../entry.js";

/** An open 7z archive. Iterating over it gives every entry with its content, and decodes a solid block once. */
export interface SevenZipArchive extends AsyncIterable<SevenZipEntry & EntryContent> {
  /** Every entry, in the archive's order. */
  readonly entries: readonly SevenZipEntry[];
  /**
   * The content of an entry, with its CRC verified. A name that several entries have means the last of them. Reads in
   * the archive's order, and reads that are started together, decode a solid block once.
   */
  read(entry: string | SevenZipEntry): Promise<Uint8Array>;
  /** The content of an entry of any size. If it is damaged, the stream fails in place of its last chunk or sooner. */
  stream(entry: string | SevenZipEntry): ReadableStream<Uint8Array>;
  /** Frees the decoders and closes the source. Reads that are under way fail. */
  close(): void;
  /** The same, for `using`. */
  [Symbol.dispose](): void;
}
