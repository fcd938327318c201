/**
 * Creating and reading .tar.xz archives, in memory, as streams and as files.
 *
 * @module @xzkit/tar
 */
export { type CreateOptions, create, type TarRenamedPath } from "./calls/create.js";
export {
  type ExtractOptions,
  extract,
  extractToMemory,
  type ListOptions,
  list,
  type MemoryFile,
} from "./calls/read-files.js";
export * from "./index.js";
