/**
 * Archives in any registered format, and what a format or a method needs to plug in. It knows no format itself.
 * `@xzkit/archive/node` adds paths, extraction to disk and packing from it.
 *
 * @module @xzkit/archive
 */
export * from "./common.js";
export type { ArchiveSource } from "./input/input.js";
export {
  type CreateOptions,
  createArchive,
  listArchive,
  openArchive,
  type UpdateOptions,
  updateArchive,
} from "./portable.js";
