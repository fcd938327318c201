/**
 * A file on disk as a source that can be read at any offset.
 *
 * @module @xzkit/source-file
 */
export { builtin } from "./builtin.js";
export { type FileSource, fileService, fileSource, fileSourceSync } from "./file-source.js";
export { systemPath } from "./system-path.js";
