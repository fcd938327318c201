/**
 * Node's streams and files.
 *
 * @module xzkit/node
 */
import "./platform.node.js";

export {
  type CoderTransform,
  type Compress,
  compressFile,
  createCompress,
  createDecompress,
  type Decompress,
  decompressFile,
  type FileOptions,
  type FileProgress,
  type FileSource,
  fileSource,
  fileSourceSync,
  type NodeStreamOptions,
  type StreamCallback,
} from "@xzkit/node";
