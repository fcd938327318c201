import {
  createDecompressConduit,
  type DecompressConduit,
  type DecompressStreamOptions,
  type FilterIds,
  type FlushKind,
} from "@xzkit/core";
import { CoderTransform, type NodeStreamOptions, type StreamCallback, splitOptions } from "./coder-transform.js";

/** A Transform that decompresses. Make one with {@link createDecompress}. */
export class Decompress extends CoderTransform {
  readonly #conduit: DecompressConduit;

  /** @hidden */
  constructor(conduit: DecompressConduit, options: NodeStreamOptions) {
    super(conduit, options);
    this.#conduit = conduit;
  }

  /** The name of the format, once it is known; `"passthrough"` for input that is handed on unchanged. */
  get format(): string | undefined {
    return this.#conduit.format;
  }

  /** The ID of the integrity check in use, once it is known, in formats that have one. */
  get checkId(): number | undefined {
    return this.#conduit.checkId;
  }

  /** Calls back once the writes so far have been taken in. A decoder needs no flush to hand its output on. */
  flush(callback?: StreamCallback): void;
  /** The same; the kind makes no difference to a decoder. */
  flush(kind?: FlushKind, callback?: StreamCallback): void;
  /** The same for one of `zlib.constants`. */
  flush(kind: number, callback?: StreamCallback): void;
  flush(kind?: FlushKind | number | StreamCallback, callback?: StreamCallback): void {
    this.enqueueFlush(() => Promise.resolve(), typeof kind === "function" ? kind : callback);
  }
}

/** Makes a Transform that decompresses, as `zlib.createGunzip` does. */
export function createDecompress<const Ids extends FilterIds>(
  options?: DecompressStreamOptions<Ids> & NodeStreamOptions,
): Decompress {
  const [coderOptions, streamOptions] = splitOptions(options);
  return new Decompress(createDecompressConduit(coderOptions), streamOptions);
}
