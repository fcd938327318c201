export { httpSource } from "./http.js";
export { type CheckedSourceOptions, checkSourceOptions, type SourceOptions } from "./options.js";
export { type Source, type SourceInput, type SyncSource, toSource, toSyncSource } from "./source.js";
