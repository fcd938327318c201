import { stat } from "node:fs/promises";
import { once } from "@xzkit/core";
import type { ArchiveResult } from "@xzkit/core/archive";
import { checked, pathField } from "@xzkit/core/archive-fields";
import { type ExtractOptions as DiskOptions, extractEntries, extractOptionFields } from "@xzkit/node/archive";
import * as z from "zod/mini";
import type { SizedChunks } from "../chunks.js";
import type { TarEntry } from "../entry.js";
import { collectEntries, collectFiles, type ExtractedFile } from "../read/collect.js";
import type { TarMemoryOptions, TarReadOptions } from "../read/options.js";
import { memorySchema, readFields } from "../read/schemas.js";
import { Unpacker } from "../read/unpacker.js";
import { fileChunks } from "./file-chunks.js";
import { pathOf } from "./paths.js";

/** The options of {@link list}. */
export interface ListOptions extends TarReadOptions {
  /** The archive to read. */
  file: string | URL;
}

/** The options of {@link extract}. */
export interface ExtractOptions extends ListOptions, DiskOptions<TarEntry> {}

/** What {@link extractToMemory} gives for an entry: all that `extractTarXz` does, and the entry's fields beside it. */
export interface MemoryFile extends ExtractedFile, Omit<TarEntry, "name"> {
  /** The bytes of `data`, as a `Buffer`. */
  content: Buffer;
}

const listSchema = /* @__PURE__ */ once(() => z.strictObject({ ...readFields(), file: pathField() }));
const extractSchema = /* @__PURE__ */ once(() =>
  z.strictObject({ ...readFields(), ...extractOptionFields(), file: pathField() }),
);

async function archiveAt(file: string | URL): Promise<SizedChunks> {
  const stats = await stat(file);
  const size = stats.isFile() ? stats.size : undefined;
  return { chunks: fileChunks(pathOf(file), size), size };
}

/** The entries of a .tar.xz file, once all of it is verified. */
export async function list(options: ListOptions): Promise<TarEntry[]> {
  const settings = checked(listSchema(), options, "list");
  return collectEntries(await archiveAt(settings.file), settings);
}

/** Extracts a .tar.xz file into `cwd`, and never outside it. No file is in place before all the archive is verified. */
export async function extract(options: ExtractOptions): Promise<ArchiveResult<TarEntry>> {
  const settings = checked(extractSchema(), options, "extract");
  const unpacker = new Unpacker(await archiveAt(settings.file), settings);
  return unpacker.result(await extractEntries(unpacker.entries(), settings));
}

/** The entries of a .tar.xz file with their content, once all of it is verified. Names are not checked for safety. */
export async function extractToMemory(file: string | URL, options: TarMemoryOptions = {}): Promise<MemoryFile[]> {
  const settings = checked(memorySchema(), options, "extractToMemory");
  const files = await collectFiles(await archiveAt(checked(pathField(), file, "extractToMemory", "file")), settings);
  return files.map(({ name, data, entry }) => {
    return { ...entry, name, data, entry, content: Buffer.from(data.buffer, data.byteOffset, data.length) };
  });
}
