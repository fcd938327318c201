import type { Scanner } from "@xzkit/core";
import { END_OF_CHUNKS, headerSizeOf, PACKED, resetsDictionary, sizeAt, unpackedSizeAt } from "../chunk.js";

/** 7-Zip resets the dictionary after four times its size, or 1 MiB if that is more, and xz starts a Block sooner. */
const DICTIONARIES_PER_PART = 4;
const MIN_USUAL_SIZE = 0x10_0000;

/** Hops over the headers of LZMA2's chunks, up to the end of the stream or the next reset of the dictionary. */
export class ChunkScanner implements Scanner {
  outputSize = 0;
  /** What it has come to: the end byte or a reset. */
  protected control: number | undefined;
  readonly #usualSize: number;
  #position = 0;

  constructor(dictionarySize: number) {
    this.#usualSize = Math.max(DICTIONARIES_PER_PART * dictionarySize, MIN_USUAL_SIZE);
  }

  isUsual(): boolean {
    return this.outputSize <= this.#usualSize;
  }

  /** The size without the end byte. */
  scan(bytes: Uint8Array): number | false | undefined {
    for (let at = this.#position; at < bytes.length; at = this.#position) {
      const control = bytes[at] as number;
      if (control === END_OF_CHUNKS || (at > 0 && resetsDictionary(control))) {
        this.control = control;
        return at;
      }
      const headerSize = headerSizeOf(control);
      if (!headerSize) return false;
      if (at + headerSize > bytes.length) break;
      this.outputSize += unpackedSizeAt(bytes, at);
      this.#position += headerSize + sizeAt(bytes, at + (control >= PACKED ? 3 : 1));
    }
    return undefined;
  }
}

/** Finds the end of a whole stream. One with resets is better left to the decoder, which divides it there. */
export class StreamScanner extends ChunkScanner {
  override scan(bytes: Uint8Array): number | false | undefined {
    const size = super.scan(bytes);
    return typeof size === "number" ? this.control === END_OF_CHUNKS && size + 1 : size;
  }
}
