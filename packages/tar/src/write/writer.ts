import { chunksOfStream, type Member, quoted } from "@xzkit/archive";
import { LzmaError, toBytes } from "@xzkit/core";
import { createTarPacker, type TarHeader, type TarPackController } from "modern-tar";
import { BLOCK_SIZE, paddedSize } from "../blocks.js";
import type { TarEntry } from "../entry.js";

/** What a ustar field holds for every reader alike. Anything else goes in a PAX record, whose encoding is defined. */
const PLAIN_NAME = /^[ -~]{0,100}$/;

function headerOf(entry: TarEntry): TarHeader {
  const pax: Record<string, string> = {};
  if (!PLAIN_NAME.test(entry.name)) pax.path = entry.name;
  if (entry.linkname && !PLAIN_NAME.test(entry.linkname)) pax.linkpath = entry.linkname;
  return { ...entry, type: entry.type === "other" ? "fifo" : entry.type, pax };
}

/** About how much of the archive an entry takes: a PAX header is taken to fill two blocks. */
export function storedSize({ name, size }: TarEntry): number {
  return (PLAIN_NAME.test(name) ? 1 : 3) * BLOCK_SIZE + paddedSize(size);
}

function begin(controller: TarPackController, entry: TarEntry): WritableStreamDefaultWriter<Uint8Array> {
  try {
    return controller.add(headerOf(entry)).getWriter();
  } catch (cause) {
    throw new LzmaError("USAGE", `The entry ${quoted(entry.name)} cannot be packed: ${cause}`, { cause });
  }
}

async function feed(controller: TarPackController, members: AsyncIterable<Member>): Promise<void> {
  for await (const member of members) {
    const writer = begin(controller, member.entry);
    for await (const chunk of member.chunks()) await writer.write(toBytes(chunk));
    await writer.close();
  }
  controller.finalize();
}

/** The bytes of a tar archive. The members are read at most 8 MiB ahead. */
export function writeEntries(members: AsyncIterable<Member>): AsyncGenerator<Uint8Array, void> {
  return chunksOfStream(() => {
    const { readable, controller } = createTarPacker();
    feed(controller, members).catch((error) => controller.error(error));
    return readable;
  });
}
