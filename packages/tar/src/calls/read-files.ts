import {
  type ExtractOptions as DiskOptions,
  extractEntries,
  extractOptionFields,
  fileStream,
} from "@xzkit/archive/node";
import { once } from "@xzkit/core";
import type { ArchiveResult } from "@xzkit/core/archive";
import { checked, pathField } from "@xzkit/core/archive-fields";
import * as z from "zod/mini";
import type { TarEntry } from "../entry.js";
import { collectEntries, collectFiles, type ExtractedFile } from "./collect.js";
import type { TarMemoryOptions, TarReadOptions } from "./options.js";
import { passOver } from "./pass.js";
import { memorySchema, readFields } from "./schemas.js";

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

/** `create` writes a plain archive under a name that ends in .tar, and once wrote a compressed one. Both are read. */
function forName<Options extends TarReadOptions>(file: string | URL, options: Options): Options {
  const mayBePlain = /\.tar$/i.test(String(file)) && options.format === undefined;
  return mayBePlain ? { ...options, passthrough: options.passthrough ?? true } : options;
}

/** The entries of a .tar.xz file, once all of it is verified. */
export async function list(options: ListOptions): Promise<TarEntry[]> {
  const settings = checked(listSchema(), options, "list");
  return collectEntries(await fileStream(settings.file), forName(settings.file, settings));
}

/** Extracts a .tar.xz file into `cwd`, and never outside it. No file is in place before all the archive is verified. */
export async function extract(options: ExtractOptions): Promise<ArchiveResult<TarEntry>> {
  const settings = checked(extractSchema(), options, "extract");
  const pass = passOver(await fileStream(settings.file), forName(settings.file, settings));
  return pass.result(await extractEntries(pass.entries(), settings));
}

/** The entries of a .tar.xz file with their content, once all of it is verified. Names are not checked for safety. */
export async function extractToMemory(file: string | URL, options: TarMemoryOptions = {}): Promise<MemoryFile[]> {
  const settings = checked(memorySchema(), options, "extractToMemory");
  const files = await collectFiles(
    await fileStream(checked(pathField(), file, "extractToMemory", "file")),
    forName(file, settings),
  );
  return files.map(({ name, data, entry }) => {
    return { ...entry, name, data, entry, content: Buffer.from(data.buffer, data.byteOffset, data.length) };
  });
}
