import { once } from "@xzkit/core";
import { type ArchiveEntry, type ArchiveResult, joinChunks } from "@xzkit/core/archive";
import { checked } from "@xzkit/core/archive-fields";
import * as z from "zod/mini";
import type { Archive } from "./contract/archive.js";
import { entriesField, writeFields } from "./contract/fields.js";
import type { PackedEntry } from "./contract/format.js";
import type { ListOptions, OpenOptions, WriteOptions } from "./contract/options.js";
import { type ArchiveSource, inputOf } from "./input/input.js";
import { spoolToMemory } from "./input/spool.js";
import { listOn, openOn, type Platform } from "./reading/open.js";
import { type EntryInput, membersOf } from "./writing/entry-input.js";
import { chooseFormat } from "./writing/format-choice.js";
import { Packer } from "./writing/packer.js";

const anywhere: Platform<ArchiveSource> = { inputOf, spool: spoolToMemory };
const createSchema = /* @__PURE__ */ once(() => z.strictObject({ ...writeFields(), entries: entriesField() }));

/**
 * Opens an archive in any registered format, which is found from its content. Content is read and decoded only when it
 * is asked for. The source is closed with the archive, or at once if this fails.
 */
export function openArchive(source: ArchiveSource, options: OpenOptions = {}): Promise<Archive> {
  return openOn(anywhere, source, options);
}

/** The entries of an archive in any registered format. One without a directory is read and verified to its end. */
export function listArchive(source: ArchiveSource, options: ListOptions = {}): Promise<ArchiveEntry[]> {
  return listOn(anywhere, source, options);
}

/** The options of `createArchive` in any runtime. */
export interface CreateOptions extends WriteOptions {
  /** What to pack, in order. A generator is asked for the next entry once the content before it has been read. */
  entries: Iterable<EntryInput> | AsyncIterable<EntryInput>;
}

/** An archive that was made in memory. */
export interface CreatedArchive extends ArchiveResult<PackedEntry> {
  /** The archive. */
  bytes: Uint8Array<ArrayBuffer>;
}

/** Packs entries into an archive in memory. */
export async function createArchive(options: CreateOptions): Promise<CreatedArchive> {
  const { entries, ...settings } = checked(createSchema(), options, "createArchive");
  const packer = new Packer(chooseFormat(settings), settings);
  const bytes = (await joinChunks(packer.pack(membersOf(entries, "entries")))) as Uint8Array<ArrayBuffer>;
  return { ...packer.result(), bytes };
}
