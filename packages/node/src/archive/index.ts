/**
 * Archives on disk, in any format: one set of rules for extraction, and files that appear only when complete.
 *
 * @module @xzkit/node/archive
 */

export { writeWholeFile } from "@xzkit/source-file/target";
export { extractEntries } from "./extract.js";
export { extractOptionFields } from "./option-fields.js";
export type { ExtractOptions } from "./options.js";
