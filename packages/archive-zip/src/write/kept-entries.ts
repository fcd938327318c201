import type { ArchiveIndex, PreviousArchive } from "@xzkit/archive";
import { LzmaError } from "@xzkit/core";
import { dataStartOf } from "../content.js";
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
  /** By the place of each entry, where the next in the file starts. */
  readonly #ends: number[];

  constructor(previous: PreviousArchive) {
    const { headers } = previous.index as ZipIndex;
    if (headers.shift !== 0) {
      const fault = "The ZIP archive is not where its directory says, as if it lay behind or inside another";
      throw new LzmaError("UNSUPPORTED", `${fault}, which a change would lose`);
    }
    const spots = headers.readers.map((read, place) => ({ place, offset: read().offset }));
    spots.sort((a, b) => a.offset - b.offset);
    this.comment = headers.comment;
    this.#previous = previous;
    this.#headers = headers;
    this.#ends = spots.map(() => 0);
    for (const [at, { place }] of spots.entries()) this.#ends[place] = spots[at + 1]?.offset ?? headers.end;
  }

  /** An entry's central header, and its local header, data and descriptor as they are. */
  at(place: number): { header: Header; record: AsyncIterable<Uint8Array> } {
    const header = (this.#headers.readers[place] as () => Header)();
    return { header, record: this.#record(header, this.#ends[place] as number) };
  }

  /** Opening has not checked the offsets of empty entries, which could repeat another's record or cut it. */
  async *#record(header: Header, end: number): AsyncGenerator<Uint8Array, void> {
    const { input } = this.#previous;
    await dataStartOf(input, header, end);
    yield* input.chunks(header.offset, end - header.offset);
  }
}
