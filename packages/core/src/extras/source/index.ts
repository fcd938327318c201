/**
 * Bytes that can be read at any offset: in memory, in a Blob or on a web server.
 *
 * @module @xzkit/core/source
 */
export type { Source, SourceOptions, SyncSource } from "../../contract/source.js";
export { httpSource } from "./http.js";
export { type CheckedSourceOptions, checkSourceOptions } from "./options.js";
export { type SourceInput, toSource, toSyncSource } from "./source.js";
