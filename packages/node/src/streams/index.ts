export { CoderTransform, type NodeStreamOptions, type StreamCallback } from "./coder-transform.js";
export { type Compress, createCompress } from "./compress.js";
export { createDecompress, type Decompress } from "./decompress.js";
export { compressFile, decompressFile, type FileOptions, type FileProgress } from "./whole-files.js";
