import type { ArchiveEntry, EntryContent } from "@xzkit/core/archive";

/** An open archive. Iterating over it gives every entry with its content, and decodes everything once. */
export interface Archive<Entry extends ArchiveEntry = ArchiveEntry> extends AsyncIterable<Entry & EntryContent> {
  /** The name of its format: `"7z"`, `"zip"`, `"tar"`, `"ar"` or a plug-in's. */
  readonly format: string;
  /** The name of the container that it is compressed in as a whole, if there is one: `"xz"`. */
  readonly compression: string | undefined;
  /** Every entry in the archive's order, if the format has a directory. */
  readonly entries: readonly Entry[] | undefined;
  /** Every entry in the archive's order. Without a directory, that reads and verifies all of the archive. */
  list(): Promise<Entry[]>;
  /**
   * The content of an entry, verified. A name that several entries have means the last of them. With a directory, reads
   * in the archive's order, and reads that are started together, decode a solid block once. Without one, each read goes
   * through all of the archive.
   */
  read(entry: string | Entry): Promise<Uint8Array>;
  /** The content of an entry of any size. If it is damaged, the stream fails in place of its end or sooner. */
  stream(entry: string | Entry): ReadableStream<Uint8Array>;
  /** Frees the decoders and closes the source. Reads that are under way fail. */
  close(): void;
  /** The same, for `using`. */
  [Symbol.dispose](): void;
  /** The same, for `await using`. */
  [Symbol.asyncDispose](): Promise<void>;
}
