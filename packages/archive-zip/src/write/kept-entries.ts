import type { ArchiveIndex, PreviousArchive } from "@xzkit/archive";
import { LzmaError } from "@xzkit/core";
import type { ZipEntry } from "../entry.js";
import type { Header, Headers } from "../header.js";

/** What `readIndex` gives, with what an update needs beside it. */
export interface ZipIndex extends ArchiveIndex<ZipEntry> {
  readonly headers: Headers;
}

/** The entries of an archive that is being changed. */
export class KeptEntries {
  readonly comment: Uint8Array | undefined;
  readonly #previous: PreviousArchive;
  readonly #headers: Headers;
  /** By the offset of a local header, that of the next. */
  readonly #ends: Map<number, number>;

  constructor(previous: PreviousArchive) {
    const { headers } = previous.index as ZipIndex;
    if (headers.shift !== 0) {
      const fault = "The ZIP archive is not where its directory says, as if it lay behind or inside another";
      throw new LzmaError("UNSUPPORTED", `${fault}, which a change would lose`);
    }
    const offsets = [...new Set(headers.readers.map((read) => read().offset))].sort((a, b) => a - b);
    this.comment = headers.comment;
    this.#previous = previous;
    this.#headers = headers;
    this.#ends = new Map(offsets.map((offset, index) => [offset, offsets[index + 1] ?? headers.end]));
  }

  /** An entry's central header, and its local header, data and descriptor as they are. */
  at(place: number): { header: Header; record: AsyncIterable<Uint8Array> } {
    const header = (this.#headers.readers[place] as () => Header)();
    const { offset } = header;
    return { header, record: this.#previous.input.chunks(offset, (this.#ends.get(offset) as number) - offset) };
  }
}
