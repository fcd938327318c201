import { type BinaryInput, type ChunkSource, LzmaError, toBytes } from "@xzkit/core";
import { quoted } from "@xzkit/core/archive";
import { createTarPacker, type TarHeader, type TarPackController } from "modern-tar";
import { BLOCK_SIZE, paddedSize } from "../blocks.js";
import { chunksOfStream } from "../chunks.js";
import type { TarEntry } from "../entry.js";

/** An entry to pack, with content that is not touched before its turn. Of the type "other", it is a named pipe. */
export interface Member {
  entry: TarEntry;
  chunks: ChunkSource<BinaryInput>;
}

/** What a ustar field holds for every reader alike. Anything else goes in a PAX record, whose encoding is defined. */
const PLAIN_NAME = /^[ -~]{0,100}$/;
const END_SIZE = 2 * BLOCK_SIZE;

function headerOf(entry: TarEntry): TarHeader {
  const pax: Record<string, string> = {};
  if (!PLAIN_NAME.test(entry.name)) pax.path = entry.name;
  if (entry.linkname && !PLAIN_NAME.test(entry.linkname)) pax.linkpath = entry.linkname;
  return { ...entry, type: entry.type === "other" ? "fifo" : entry.type, pax };
}

/** About how large the tar archive will be: a PAX header is taken to fill two blocks. */
export function estimateTarSize(members: readonly Member[]): number {
  const sizeOf = ({ name, size }: TarEntry): number => (PLAIN_NAME.test(name) ? 1 : 3) * BLOCK_SIZE + paddedSize(size);
  return members.reduce((total, { entry }) => total + sizeOf(entry), END_SIZE);
}

function begin(controller: TarPackController, entry: TarEntry): WritableStreamDefaultWriter<Uint8Array> {
  try {
    return controller.add(headerOf(entry)).getWriter();
  } catch (cause) {
    throw new LzmaError("USAGE", `The entry ${quoted(entry.name)} cannot be packed: ${cause}`, { cause });
  }
}

function wrongSize({ name, size }: TarEntry, found: string): LzmaError {
  return new LzmaError("USAGE", `The size of ${quoted(name)} was ${size} bytes at first, but its content has ${found}`);
}

async function feed(controller: TarPackController, members: ChunkSource<Member>, packed: TarEntry[]): Promise<void> {
  for await (const { entry, chunks } of members) {
    const writer = begin(controller, entry);
    let size = 0;
    for await (const chunk of chunks) {
      size += chunk.byteLength;
      if (size > entry.size) throw wrongSize(entry, "more");
      await writer.write(toBytes(chunk));
    }
    if (size < entry.size) throw wrongSize(entry, `only ${size}`);
    await writer.close();
    packed.push(entry);
  }
  controller.finalize();
}

/** The bytes of a tar archive. The members are read at most 8 MiB ahead, and each entry is added to `packed`. */
export function tarChunks(members: ChunkSource<Member>, packed: TarEntry[]): AsyncGenerator<Uint8Array, void> {
  return chunksOfStream(() => {
    const { readable, controller } = createTarPacker();
    feed(controller, members, packed).catch((error) => controller.error(error));
    return readable;
  });
}
