import { type ChunkSource, once } from "@xzkit/core";
import { joinChunks, streamOfChunks } from "@xzkit/core/archive";
import { checked } from "@xzkit/core/archive-fields";
import * as z from "zod/mini";
import { writeFields } from "../fields.js";
import { memberOf, type TarInputFile } from "./input.js";
import { Packer, type TarWriteOptions } from "./packer.js";
import type { Member } from "./tar-chunks.js";

/** The options of {@link createTarXz} and {@link createTarXzStream}. */
export interface CreateTarXzOptions extends TarWriteOptions {
  /** The entries, in order. A generator is asked for the next one once the content before it has been read. */
  files: Iterable<TarInputFile> | AsyncIterable<TarInputFile>;
}

const schema = /* @__PURE__ */ once(() => {
  const isIterable = (value: unknown): boolean =>
    typeof value === "object" && (Symbol.iterator in Object(value) || Symbol.asyncIterator in Object(value));
  return z.strictObject({ ...writeFields(), files: z.custom(isIterable, "expected an array or another iterable") });
});

async function* membersOf(files: ChunkSource<TarInputFile>): AsyncGenerator<Member, void> {
  let index = 0;
  for await (const file of files) yield memberOf(file, index++);
}

function pack(options: CreateTarXzOptions, owner: string): AsyncIterable<Uint8Array> {
  const { files, ...settings } = checked(schema(), options, owner);
  return new Packer(settings).pack(Array.isArray(files) ? Array.from(files, memberOf) : membersOf(files));
}

/** Packs entries into a .tar.xz archive in memory. */
export async function createTarXz(options: CreateTarXzOptions): Promise<Uint8Array<ArrayBuffer>> {
  return (await joinChunks(pack(options, "createTarXz"))) as Uint8Array<ArrayBuffer>;
}

/** Packs entries into a web stream of a .tar.xz archive, and reads them only as fast as the stream is read. */
export function createTarXzStream(options: CreateTarXzOptions): ReadableStream<Uint8Array> {
  return streamOfChunks(pack(options, "createTarXzStream"));
}
