export { type CompressConduit, createCompressConduit, type FlushKind } from "./compress-conduit.js";
export { CompressStream } from "./compress-stream.js";
export type { Conduit } from "./conduit.js";
export { createDecompressConduit, type DecompressConduit } from "./decompress-conduit.js";
export { DecompressStream } from "./decompress-stream.js";
