import {
  type CompressConduit,
  type CompressStreamOptions,
  createCompressConduit,
  type FilterChain,
  type FilterIds,
  type FlushKind,
} from "@xzkit/core";
import { CoderTransform, type NodeStreamOptions, type StreamCallback, splitOptions } from "./coder-transform.js";

/** What `zlib.constants` from `Z_NO_FLUSH` to `Z_BLOCK` mean here, by their values. */
const ZLIB_FLUSHES = ["none", "sync", "sync", "full", "finish", "sync"] as const;

/** A Transform that compresses. Make one with {@link createCompress}. */
export class Compress extends CoderTransform {
  readonly #conduit: CompressConduit;

  /** @hidden */
  constructor(conduit: CompressConduit, options: NodeStreamOptions) {
    super(conduit, options);
    this.#conduit = conduit;
  }

  /** Makes all that has been written decodable, by a sync flush. */
  flush(callback?: StreamCallback): void;
  /** Makes all that has been written decodable. `"sync"` keeps the dictionary; `"full"` ends the Block. */
  flush(kind?: FlushKind, callback?: StreamCallback): void;
  /** The same for one of `zlib.constants`, such as `Z_SYNC_FLUSH` or `Z_FULL_FLUSH`. */
  flush(kind: number, callback?: StreamCallback): void;
  flush(kind?: FlushKind | number | StreamCallback, callback?: StreamCallback): void {
    if (typeof kind === "function") this.flush(undefined, kind);
    else this.enqueueFlush(() => this.#flushNow(kind), callback);
  }

  /** Uses another chain for what is written next. A chain that cannot be used fails the stream. */
  updateFilters<const Ids extends FilterIds>(filters: FilterChain<Ids>, callback?: StreamCallback): void {
    this.enqueue(() => this.#conduit.updateFilters(filters), callback);
  }

  async #flushNow(given: FlushKind | number | undefined): Promise<void> {
    const kind = typeof given === "number" ? ZLIB_FLUSHES[given] : undefined;
    if (kind === "finish") await this.finishCoding();
    // The conduit refuses what is neither a kind nor a constant.
    else if (kind !== "none") await this.#conduit.flush(kind ?? (given as FlushKind | undefined));
  }
}

/** Makes a Transform that compresses, as `zlib.createGzip` does. */
export function createCompress<const Ids extends FilterIds>(
  options?: CompressStreamOptions<Ids> & NodeStreamOptions,
): Compress {
  const [coderOptions, streamOptions] = splitOptions(options);
  return new Compress(createCompressConduit(coderOptions), streamOptions);
}
