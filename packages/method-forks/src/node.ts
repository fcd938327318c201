/**
 * The Brotli method on Node's zlib, since not every Node has Brotli in `DecompressionStream`.
 *
 * @module @xzkit/method-forks/node
 */
import type { Method } from "@xzkit/archive";
import { brotliOn } from "./brotli.js";

/** The Brotli method of 7z archives. */
export const brotliMethod: Method = /* @__PURE__ */ brotliOn(async () => {
  // Loaded now, since few archives need them.
  const [{ pipeline }, { constants, createBrotliDecompress }] = await Promise.all([
    import("node:stream"),
    import("node:zlib"),
  ]);
  // py7zr never ends its streams. One that is cut short still falls short of its size.
  const options = { chunkSize: 256 << 10, finishFlush: constants.BROTLI_OPERATION_FLUSH };
  // An error reaches the reader through the stream.
  return (chunks) => pipeline(chunks, createBrotliDecompress(options), () => {});
});
