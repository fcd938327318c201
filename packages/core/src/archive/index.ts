/**
 * What the readers of all archive formats share: entries, limits and progress.
 *
 * @module @xzkit/core/archive
 */

export { parseWith } from "../schema.js";
export * from "./content.js";
export type * from "./entry.js";
export * from "./limits.js";
export * from "./progress.js";
