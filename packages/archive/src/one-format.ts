/*
 * For the packages of formats that have calls of their own, with their own options and no detection.
 */
import type { SourceInput } from "@xzkit/core";
import { type ArchiveEntry, ArchiveMeter, type ArchiveResult, type EntryContent } from "@xzkit/core/archive";
import { ChunkReader } from "./bytes/byte-reader.js";
import { copies, type SizedChunks } from "./bytes/streams.js";
import { abortable } from "./bytes/waiting.js";
import type { Archive } from "./contract/archive.js";
import { entriesField, readFields, writeFields } from "./contract/fields.js";
import type { ArchiveFormat } from "./contract/format.js";
import type { ReadOptions, WriteOptions } from "./contract/options.js";
import { randomInputOf } from "./input/input.js";
import { spoolToMemory } from "./input/spool.js";
import { Opener } from "./reading/opener.js";
import { passOver } from "./reading/pass.js";
import { Session } from "./reading/session.js";
import { type Compression, Unwrapping } from "./reading/unwrapping.js";
import { visiting } from "./reading/visit.js";
import { type EntryInput, membersOf } from "./writing/entry-input.js";
import type { FormatChoice } from "./writing/format-choice.js";
import { Packer } from "./writing/packer.js";

/** @internal */
export interface SinglePass<Entry extends ArchiveEntry> {
  entries(): AsyncGenerator<{ entry: Entry; content: EntryContent }, void>;
  result(entries: Entry[]): ArchiveResult<Entry>;
}

/**
 * One pass over a compressed archive in a format with `read`.
 *
 * @internal
 */
export function readCompressed<Entry extends ArchiveEntry>(
  format: ArchiveFormat<Entry>,
  { chunks, size }: SizedChunks,
  options: ReadOptions & Compression,
): SinglePass<Entry> {
  const session = new Session(options);
  const meter = new ArchiveMeter(options.onProgress);
  const raw = new ChunkReader(abortable(copies(chunks), options.signal));
  const { format: container, filters, passthrough } = options;
  const stream = new Unwrapping(raw, size, { format: container, filters, passthrough }, session, meter);
  return {
    entries: () => visiting(passOver(format, stream, session), { maxOutputSize: Infinity }),
    result: (entries) => meter.result(entries, stream.totals.bytesIn),
  };
}

/**
 * Opens a source in a format with `readIndex`. `check` gives the checked options; if it throws, the source is closed.
 *
 * @internal
 */
export async function openIndexed<Entry extends ArchiveEntry>(
  format: ArchiveFormat<Entry>,
  source: SourceInput,
  check: () => ReadOptions,
): Promise<Archive<Entry> & { entries: readonly Entry[] }> {
  const input = randomInputOf(source);
  let options: ReadOptions;
  try {
    options = check();
  } catch (error) {
    input.source.close?.();
    throw error;
  }
  return new Opener(input, options, spoolToMemory).openAs(format);
}

/**
 * The zod fields of the options for reading or writing. The type is vague since the users of xzkit have no zod.
 *
 * @internal
 */
export function optionFields(side: "read" | "write"): Record<string, never> {
  return (side === "read" ? readFields() : { ...writeFields(), entries: entriesField() }) as Record<string, never>;
}

/**
 * The chunks of an archive of these entries. `field` is what errors call the list.
 *
 * @internal
 */
export function packEntries(
  choice: FormatChoice,
  entries: Iterable<EntryInput> | AsyncIterable<EntryInput>,
  options: WriteOptions,
  field: string,
): AsyncIterable<Uint8Array> {
  return new Packer(choice, options).pack(membersOf(entries, field));
}
