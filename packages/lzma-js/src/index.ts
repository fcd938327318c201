/**
 * The API of LZMA-JS, the package `lzma`. It works with the plug-ins of the default registry, and registers none.
 *
 * @module @xzkit/lzma-js
 */
import { compress, decompress } from "./calls.js";

export * from "./calls.js";

/** The two calls. */
export interface Calls {
  /** See {@link compress}. */
  compress: typeof compress;
  /** See {@link decompress}. */
  decompress: typeof decompress;
}

/** Gives the calls, with or without `new`. The path of the original's worker is ignored. */
export interface Factory extends Calls {
  (workerPath?: string): Calls;
  new (workerPath?: string): Calls;
}

function makeCalls(): Calls {
  return { compress, decompress };
}

/** A function in the original's main file, and an object in its others, so it is both. */
export const LZMA = /* @__PURE__ */ Object.assign(makeCalls, { compress, decompress }) as Factory;

/** The name of {@link LZMA} in the original's `lzma_worker.js`. */
export const LZMA_WORKER: Calls = LZMA;

/**
 * All exports as one object, which is what `require` gives for the original.
 *
 * @hidden
 */
const lzma = { LZMA, LZMA_WORKER, compress, decompress };

export default lzma;
