import { statSync } from "node:fs";
import { once, optionError } from "@xzkit/core";
import type { ArchiveResult } from "@xzkit/core/archive";
import { checked, pathField } from "@xzkit/core/archive-fields";
import * as z from "zod/mini";
import type { Chunks } from "../../bytes/chunks.js";
import type { PackedEntry } from "../../contract/format.js";
import type { CreatedArchive } from "../../portable.js";
import { refuseTwoDestinations } from "../../writing/delivery.js";
import { changeFields, outputFields } from "../../writing/pack-fields.js";
import { type ChangeOptions, Update } from "../../writing/update.js";
import { pathOf } from "../paths.js";
import type { ArchiveSource } from "../platform.js";
import { onNode } from "../platform.js";
import { type CreateOptions, fileFields, gather } from "./create.js";
import { deliver } from "./deliver.js";

/** The options of `updateArchive` in Node. */
export interface UpdateOptions
  extends ChangeOptions,
    Pick<CreateOptions, "cwd" | "follow" | "filter" | "output" | "volumeSize"> {
  /** The archive to change. With `source`, it is only written. */
  file?: string | URL;
  /** The archive as it is, if that is not `file`. */
  source?: ArchiveSource;
  /** What to add, as `files` of `createArchive`. Each entry takes the place of one with its name. */
  add?: CreateOptions["files"];
}

const schema = /* @__PURE__ */ once(() => {
  const { overwrite: _overwrite, ...fromDisk } = fileFields() as z.core.$ZodShape;
  return z.strictObject({
    ...changeFields(),
    ...outputFields(),
    ...fromDisk,
    file: z.optional(pathField()),
    source: z.optional(z.unknown()),
    add: z.optional(z.array(z.unknown())),
  });
});

/** An archive in volumes is written back in volumes, by default of the size of its first. */
function destinationOf({ file, source, volumeSize }: UpdateOptions): Pick<UpdateOptions, "file" | "volumeSize"> {
  const path = file === undefined || source !== undefined ? "" : pathOf(file);
  if (path.endsWith(".001"))
    return { file: path.slice(0, -".001".length), volumeSize: volumeSize ?? statSync(path).size };
  if (path && volumeSize)
    throw optionError("volumeSize", "an archive that is changed in place keeps its name; give it as source");
  return { file, volumeSize };
}

/**
 * Adds, replaces and deletes entries of a 7z or ZIP archive. What is untouched is copied as it is, and the old archive
 * stays whole until the new one is complete.
 */
export function updateArchive(
  options: UpdateOptions & ({ file: string | URL } | { output: object }),
): Promise<ArchiveResult<PackedEntry>>;
/** The same, from `source` into memory. */
export function updateArchive(options: UpdateOptions): Promise<CreatedArchive>;
export async function updateArchive(options: UpdateOptions): Promise<ArchiveResult<PackedEntry>> {
  const settings = checked(schema(), options, "updateArchive");
  const { source = settings.file, add: files } = settings;
  if (source === undefined) throw optionError("file", "expected the archive to change, unless there is a source");
  refuseTwoDestinations(settings);
  const target = { ...settings, ...destinationOf(settings) };
  const update = await Update.open(onNode, source, settings);
  try {
    const { packer, chunks } = await update.pack(await gather({ ...target, files }, update.format, "add"));
    return await deliver(packer, thenClose(chunks, update), target);
  } finally {
    update.close();
  }
}

/** Windows cannot replace a file that is open. */
async function* thenClose(chunks: Chunks, update: Update): Chunks {
  yield* chunks;
  update.close();
}
