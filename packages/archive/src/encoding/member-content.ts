import { concatBytes, toBytes, viewOf } from "@xzkit/core";
import { encodeName } from "@xzkit/core/archive";
import type { Chunks } from "../bytes/chunks.js";
import { abortable } from "../bytes/waiting.js";
import type { MethodContext } from "../contract/context.js";
import type { Member, WriteContext } from "../contract/format.js";
import { startCrc } from "../decoding/crc.js";

/** A member's content as a format with a directory stores it, where a symbolic link's is its target. */
export function memberContent(
  member: Member,
  { options }: WriteContext,
): {
  /** How many bytes come. */
  size: number;
  /** The bytes. */
  chunks: AsyncIterable<Uint8Array>;
} {
  const { type, size, linkname } = member.entry;
  const target = type === "symlink" && linkname !== undefined ? encodeName(linkname) : undefined;
  async function* chunks(): Chunks {
    for await (const chunk of target ? [target] : member.chunks()) yield toBytes(chunk);
  }
  return { size: target?.length ?? size, chunks: abortable(chunks(), options.signal) };
}

/** Passes chunks on, and at their end tells their CRC32. */
export async function* withCrc(
  chunks: AsyncIterable<Uint8Array>,
  { registry }: MethodContext,
  onEnd: (crc: number) => void,
): AsyncGenerator<Uint8Array, void> {
  const hasher = startCrc(registry);
  for await (const chunk of chunks) {
    hasher.update(chunk);
    yield chunk;
  }
  onEnd(viewOf(hasher.digest()).getUint32(0, true));
}

/** The start of some chunks, and all of them still to be read. */
export async function peekChunks(
  chunks: AsyncIterable<Uint8Array>,
  size: number,
): Promise<{
  /** The first `size` bytes, or all if there are fewer. */
  head: Uint8Array;
  /** Everything, the head included. */
  chunks: AsyncIterable<Uint8Array>;
}> {
  const iterator = chunks[Symbol.asyncIterator]();
  const first: Uint8Array[] = [];
  for (let length = 0; length < size; ) {
    const next = await iterator.next();
    if (next.done) break;
    first.push(next.value);
    length += next.value.length;
  }
  const head = first.length === 1 ? (first[0] as Uint8Array) : concatBytes(first);
  async function* all(): Chunks {
    try {
      yield head;
      yield* { [Symbol.asyncIterator]: () => iterator };
    } finally {
      await iterator.return?.();
    }
  }
  return { head: head.subarray(0, size), chunks: all() };
}
