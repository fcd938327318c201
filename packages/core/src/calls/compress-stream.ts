import type { BinaryInput } from "../base/bytes.js";
import type { CompressStreamOptions } from "../codec/stream-options.js";
import type { FilterChain, FilterIds } from "../contract/filter.js";
import { WebPair } from "../drivers/web-pair.js";
import { type CompressConduit, createCompressConduit, type FlushKind } from "./compress-conduit.js";

/** A pair of web streams that compresses, for `pipeThrough`. */
export class CompressStream<const Ids extends FilterIds = FilterIds> {
  /** The compressed data. */
  readonly readable: ReadableStream<Uint8Array<ArrayBuffer>>;
  /** Takes bytes, and strings as UTF-8. */
  readonly writable: WritableStream<BinaryInput | string>;
  readonly #conduit: CompressConduit;
  readonly #pair: WebPair<BinaryInput | string>;

  constructor(options?: CompressStreamOptions<Ids>) {
    this.#conduit = createCompressConduit(options);
    this.#pair = new WebPair(this.#conduit);
    this.readable = this.#pair.readable;
    this.writable = this.#pair.writable;
  }

  /** The bytes taken in so far. */
  get bytesIn(): number {
    return this.#conduit.bytesIn;
  }

  /** The bytes put out so far. */
  get bytesOut(): number {
    return this.#conduit.bytesOut;
  }

  /** Makes all that has been written decodable, whether or not those writes were awaited. The default is `"sync"`. */
  flush(kind?: FlushKind): Promise<void> {
    return this.#pair.afterWrites(() => this.#conduit.flush(kind));
  }

  /** Uses another chain for what is written next. A chain that cannot be used fails the stream. */
  updateFilters<const NewIds extends FilterIds>(filters: FilterChain<NewIds>): Promise<void> {
    return this.#pair.afterWrites(() => this.#conduit.updateFilters(filters));
  }
}
