/**
 * What the readers of all archive formats share: entries, names, limits and progress.
 *
 * @module @xzkit/core/archive
 */

export * from "./content.js";
export type * from "./entry.js";
export * from "./file-names.js";
export * from "./limits.js";
export * from "./on-need.js";
export * from "./progress.js";
export * from "./quoted.js";
export * from "./sole-filter.js";
