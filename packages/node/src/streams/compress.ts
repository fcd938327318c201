import {
  type CompressConduit,
  type CompressStreamOptions,
  createCompressConduit,
  type FilterChain,
  type FilterIds,
  type FlushKind,
} from "@xzkit/core";
import { CoderTransform, type NodeStreamOptions, type StreamCallback, splitOptions } from "./coder-transform.js";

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
  flush(kind?: FlushKind | StreamCallback, callback?: StreamCallback): void {
    if (typeof kind === "function") this.flush(undefined, kind);
    else this.enqueueFlush(() => this.#conduit.flush(kind), callback);
  }

  /** Uses another chain for what is written next. A chain that cannot be used fails the stream. */
  updateFilters<const Ids extends FilterIds>(filters: FilterChain<Ids>, callback?: StreamCallback): void {
    this.enqueue(() => this.#conduit.updateFilters(filters), callback);
  }
}

/** Makes a Transform that compresses, as `zlib.createGzip` does. */
export function createCompress<const Ids extends FilterIds>(
  options?: CompressStreamOptions<Ids> & NodeStreamOptions,
): Compress {
  const [coderOptions, streamOptions] = splitOptions(options);
  return new Compress(createCompressConduit(coderOptions), streamOptions);
}
