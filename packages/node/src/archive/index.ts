/**
 * Archives on disk, in any format: one set of rules for extraction, and files that appear only when complete.
 *
 * @module @xzkit/node/archive
 */

export { type ExtractOptions, extractEntries, extractOptionFields } from "@xzkit/archive/node";
export { writeWholeFile } from "@xzkit/source-file/target";
