import { type EntryInput, joinChunks, optionFields, packEntries, streamOfChunks } from "@xzkit/archive";
import { once } from "@xzkit/core";
import { checked } from "@xzkit/core/archive-fields";
import * as z from "zod/mini";
import { tarFormat } from "../format.js";
import type { TarWriteOptions } from "./options.js";

/** An entry to pack, from memory or from a stream. */
export interface TarInputFile extends EntryInput {}

/** The options of {@link createTarXz} and {@link createTarXzStream}. */
export interface CreateTarXzOptions extends TarWriteOptions {
  /** The entries, in order. A generator is asked for the next one once the content before it has been read. */
  files: Iterable<TarInputFile> | AsyncIterable<TarInputFile>;
}

const schema = /* @__PURE__ */ once(() => {
  const { entries, ...fields } = optionFields("write");
  return z.strictObject({ ...fields, files: entries });
});

function pack(options: CreateTarXzOptions, owner: string): AsyncIterable<Uint8Array> {
  const { files, ...settings } = checked(schema(), options, owner);
  return packEntries({ format: tarFormat, compression: { container: settings.format } }, files, settings, "files");
}

/** Packs entries into a .tar.xz archive in memory. */
export async function createTarXz(options: CreateTarXzOptions): Promise<Uint8Array<ArrayBuffer>> {
  return (await joinChunks(pack(options, "createTarXz"))) as Uint8Array<ArrayBuffer>;
}

/** Packs entries into a web stream of a .tar.xz archive, and reads them only as fast as the stream is read. */
export function createTarXzStream(options: CreateTarXzOptions): ReadableStream<Uint8Array> {
  return streamOfChunks(pack(options, "createTarXzStream"));
}
