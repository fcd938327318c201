import { chunksOf, isByteStream, type SinglePass, type SizedChunks } from "@xzkit/archive";
import { LzmaError } from "@xzkit/core";
import { type EntryContent, OUTPUT_LIMITS } from "@xzkit/core/archive";
import { checked } from "@xzkit/core/archive-fields";
import type { TarEntry } from "../entry.js";
import { collectEntries, collectFiles, type ExtractedFile, outputBudget } from "./collect.js";
import type { TarMemoryOptions, TarReadOptions, TarSource } from "./options.js";
import { passOver } from "./pass.js";
import { memorySchema, readSchema } from "./schemas.js";

/** An entry with the means to read it, while an iteration stands at it. */
export interface TarStreamEntry extends TarEntry, EntryContent {}

function archiveOf(source: TarSource): SizedChunks {
  if (isByteStream(source)) return chunksOf(source);
  const given =
    typeof source === "string" ? "a string; for a path, use list or extract" : `a value of type ${typeof source}`;
  throw new LzmaError("USAGE", `Expected an archive as bytes, a Blob, a web stream or an async iterable, got ${given}`);
}

async function* withContent(pass: SinglePass<TarEntry>, maxOutputSize: number): AsyncGenerator<TarStreamEntry, void> {
  const spend = outputBudget(maxOutputSize);
  for await (const { entry, content } of pass.entries()) {
    spend(entry);
    // The methods are inherited, so that `{ ...entry }` is a plain entry, which the writers take.
    yield Object.assign(Object.create(content), entry);
  }
}

/**
 * Reads an archive entry by entry, and only as fast as it is asked. Content that is not read is skipped. The last check
 * is verified when the iteration ends, so trust what it gave only then.
 */
export function readTarXz(source: TarSource, options: TarReadOptions = {}): AsyncGenerator<TarStreamEntry, void> {
  const settings = checked(readSchema(), options, "readTarXz");
  return withContent(passOver(archiveOf(source), settings), settings.maxOutputSize ?? OUTPUT_LIMITS.stream);
}

/** The entries of an archive, once all of it is verified. */
export async function listTarXz(source: TarSource, options: TarReadOptions = {}): Promise<TarEntry[]> {
  return collectEntries(archiveOf(source), checked(readSchema(), options, "listTarXz"));
}

/** The entries of an archive with their content, once all of it is verified. Names are not checked for safety. */
export async function extractTarXz(source: TarSource, options: TarMemoryOptions = {}): Promise<ExtractedFile[]> {
  return collectFiles(archiveOf(source), checked(memorySchema(), options, "extractTarXz"));
}
