import type { BinaryInput } from "../base/bytes.js";
import type { DecompressStreamOptions } from "../codec/stream-options.js";
import type { FilterIds } from "../contract/filter.js";
import { WebPair } from "../drivers/web-pair.js";
import { createDecompressConduit, type DecompressConduit } from "./decompress-conduit.js";

/** A pair of web streams that decompresses, for `pipeThrough`. What was decoded before a fault is read before it. */
export class DecompressStream<const Ids extends FilterIds = FilterIds> {
  /** The decompressed data. */
  readonly readable: ReadableStream<Uint8Array<ArrayBuffer>>;
  /** Takes the compressed data. */
  readonly writable: WritableStream<BinaryInput>;
  readonly #conduit: DecompressConduit;

  constructor(options?: DecompressStreamOptions<Ids>) {
    this.#conduit = createDecompressConduit(options);
    const { readable, writable } = new WebPair(this.#conduit);
    this.readable = readable;
    this.writable = writable;
  }

  /** The bytes taken in so far. After the compressed data has ended, where that was. */
  get bytesIn(): number {
    return this.#conduit.bytesIn;
  }

  /** The bytes put out so far. */
  get bytesOut(): number {
    return this.#conduit.bytesOut;
  }

  /** The name of the format, once it is known; `"passthrough"` for input that is handed on unchanged. */
  get format(): string | undefined {
    return this.#conduit.format;
  }

  /** The ID of the integrity check in use, once it is known, in formats that have one. */
  get checkId(): number | undefined {
    return this.#conduit.checkId;
  }
}
