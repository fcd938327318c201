import { type ArchiveResult, optionFields } from "@xzkit/archive";
import { fileFields, packFiles } from "@xzkit/archive/node";
import { once } from "@xzkit/core";
import { checked, pathField } from "@xzkit/core/archive-fields";
import * as z from "zod/mini";
import type { TarEntry } from "../entry.js";
import { tarFormat } from "../format.js";
import type { TarWriteOptions } from "./options.js";
import type { TarInputFile } from "./write.js";

/** A file or a folder that is packed under another name. */
export interface TarRenamedPath {
  /** Where it is, from `cwd`. */
  source: string | URL;
  /** Its path in the archive. With `"."`, what a folder holds goes at the top. */
  name: string;
}

/** The options of {@link create}. */
export interface CreateOptions extends TarWriteOptions {
  /** The archive to write. Its folder is made if need be. It does not depend on `cwd`. */
  file: string | URL;
  /** The folder that `files` start from; the process's by default. */
  cwd?: string | URL;
  /** What to pack: paths, renamed paths, and entries from memory. A folder brings all that it holds. */
  files: readonly (string | TarRenamedPath | TarInputFile)[];
  /** Whether to pack what symbolic links point at, in their place. False by default. */
  follow?: boolean;
  /** Whether an existing archive is replaced. True by default. */
  overwrite?: boolean;
  /** Chooses the entries, by their names in the archive. A folder that is left out is not entered. */
  filter?: (entry: TarEntry) => boolean;
}

const schema = /* @__PURE__ */ once(() => {
  const { entries: _entries, ...fields } = optionFields("write");
  return z.strictObject({ ...fields, ...fileFields(), file: pathField(), files: z.array(z.unknown()) });
});

/**
 * Packs files and folders into a tar file, compressed as `format` or else its suffix says, and otherwise with xz. An
 * older one is replaced only once the new one is complete.
 */
export async function create(options: CreateOptions): Promise<ArchiveResult<TarEntry>> {
  return packFiles(tarFormat, checked(schema(), options, "create"));
}
