import { once } from "@xzkit/core";
import type { ArchiveEntry, ArchiveResult } from "@xzkit/core/archive";
import { checked } from "@xzkit/core/archive-fields";
import * as z from "zod/mini";
import type { Chunks } from "./bytes/chunks.js";
import type { Archive } from "./contract/archive.js";
import { entriesField } from "./contract/fields.js";
import type { PackedEntry } from "./contract/format.js";
import type { ListOptions, OpenOptions } from "./contract/options.js";
import type { ArchiveOutput, PackOptions } from "./contract/pack-options.js";
import { type ArchiveSource, inputOf } from "./input/input.js";
import { spoolToMemory } from "./input/spool.js";
import { listOn, openOn, type Platform } from "./reading/open.js";
import { archiveBytes, finalChunks, inMemory, refuseTwoDestinations, writeToOutput } from "./writing/delivery.js";
import { type EntryInput, membersOf } from "./writing/entry-input.js";
import { chooseFormat } from "./writing/format-choice.js";
import { changeFields, outputFields, packFields, refuseForeignOptions } from "./writing/pack-fields.js";
import { Packer } from "./writing/packer.js";
import { type ChangeOptions, Update } from "./writing/update.js";

const anywhere: Platform<ArchiveSource> = { inputOf, spool: spoolToMemory };
const createSchema = /* @__PURE__ */ once(() =>
  z.strictObject({ ...packFields(), ...outputFields(), entries: entriesField() }),
);
const updateSchema = /* @__PURE__ */ once(() =>
  z.strictObject({ ...changeFields(), ...outputFields(), source: z.unknown(), add: z.optional(z.array(z.unknown())) }),
);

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
export interface CreateOptions extends PackOptions {
  /** Takes the archive as it is made. Without it, the result has `bytes`. */
  output?: ArchiveOutput;
  /** Splits the archive into `volumes` of this many bytes. */
  volumeSize?: number;
  /** What to pack, in order. A generator is asked for the next entry once the content before it has been read. */
  entries: Iterable<EntryInput> | AsyncIterable<EntryInput>;
}

/** An archive that was made in memory. */
export interface CreatedArchive extends ArchiveResult<PackedEntry> {
  /** The archive. */
  bytes: Uint8Array<ArrayBuffer>;
  /** With `volumeSize`: the same bytes in parts. */
  volumes?: Uint8Array<ArrayBuffer>[];
}

/** Packs entries into a stream. */
export function createArchive(options: CreateOptions & { output: ArchiveOutput }): Promise<ArchiveResult<PackedEntry>>;
/** Packs entries into an archive in memory. */
export function createArchive(options: CreateOptions): Promise<CreatedArchive>;
export async function createArchive(options: CreateOptions): Promise<ArchiveResult<PackedEntry> | CreatedArchive> {
  const { entries, ...settings } = checked(createSchema(), options, "createArchive");
  const choice = chooseFormat(settings);
  refuseForeignOptions(choice, settings);
  refuseTwoDestinations(settings);
  const packer = await Packer.loaded(choice, settings);
  return deliver(packer, packer.pack(membersOf(entries, "entries")), settings);
}

async function deliver(
  packer: Packer,
  chunks: Chunks,
  { output, volumeSize, signal }: Pick<CreateOptions, "output" | "volumeSize" | "signal">,
): Promise<ArchiveResult<PackedEntry> | CreatedArchive> {
  if (output) await writeToOutput(finalChunks(packer, chunks, spoolToMemory), output, signal);
  const made = output ? {} : inMemory(await archiveBytes(packer, chunks), volumeSize);
  return { ...packer.result(), ...made };
}

/** The options of `updateArchive` in any runtime. */
export interface UpdateOptions extends ChangeOptions, Pick<CreateOptions, "output" | "volumeSize"> {
  /** The archive as it is. */
  source: ArchiveSource;
  /** New entries. Each takes the place of one with its name. */
  add?: readonly EntryInput[];
}

/** Gives a stream a 7z or ZIP archive with entries added, replaced and deleted. What is untouched is copied as it is. */
export function updateArchive(options: UpdateOptions & { output: ArchiveOutput }): Promise<ArchiveResult<PackedEntry>>;
/** The same, into memory. */
export function updateArchive(options: UpdateOptions): Promise<CreatedArchive>;
export async function updateArchive(options: UpdateOptions): Promise<ArchiveResult<PackedEntry>> {
  const { source, add = [], ...settings } = checked(updateSchema(), options, "updateArchive");
  refuseTwoDestinations(settings);
  const update = await Update.open(anywhere, source, settings);
  try {
    const { packer, chunks } = await update.pack(membersOf(add, "add"));
    return await deliver(packer, chunks, settings);
  } finally {
    update.close();
  }
}
