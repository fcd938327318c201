import type { ExtractOptions } from "@xzkit/archive/node";
import type { SourceInput } from "@xzkit/core";
import type { SevenZipEntry } from "../entry.js";
import type { Open7zOptions } from "./options.js";

/** The options of `extract7z`. `maxOutputSize` limits the total of the chosen entries. */
export interface Extract7zOptions extends ExtractOptions<SevenZipEntry>, Open7zOptions {
  /** The archive: a path, a file URL, or any source that `open7z` takes. */
  file: string | URL | SourceInput;
}
