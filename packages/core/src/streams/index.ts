export { compressBound } from "../drivers/bound.js";
export { decompressInto, decompressIntoSync } from "../drivers/into-buffer.js";
export type { CompressStreamOptions, DecompressStreamOptions } from "../drivers/stream-options.js";
export { type CompressConduit, createCompressConduit, type FlushKind } from "./compress-conduit.js";
export { CompressStream } from "./compress-stream.js";
export type { Conduit } from "./conduit.js";
export { createDecompressConduit, type DecompressConduit } from "./decompress-conduit.js";
export { DecompressStream } from "./decompress-stream.js";
