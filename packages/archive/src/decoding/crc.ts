import { type Hasher, LzmaError, type Registry, viewOf } from "@xzkit/core";

export function startCrc(registry: Registry): Hasher {
  const check = registry.findCheck("crc32");
  if (check) return check.create();
  throw new LzmaError("UNSUPPORTED", "This archive needs the check crc32: pass crc32Check to registerCheck()");
}

/** The CRC32 of these bytes, by the registry's check. */
export function crcOf(bytes: Uint8Array, registry: Registry): number {
  const hasher = startCrc(registry);
  hasher.update(bytes);
  return viewOf(hasher.digest()).getUint32(0, true);
}

/** Passes chunks on, and those with the last `heldSize` bytes only if they have this CRC32. `subject` starts the error. */
export async function* checkedChunks(
  chunks: AsyncIterable<Uint8Array>,
  { size, crc }: { size: number; crc?: number | undefined },
  subject: string,
  registry: Registry,
  heldSize = 1,
): AsyncGenerator<Uint8Array, void> {
  if (crc === undefined) return yield* chunks;
  const hasher = startCrc(registry);
  let length = 0;
  const held: Uint8Array[] = [];
  for await (const chunk of chunks) {
    hasher.update(chunk);
    length += chunk.length;
    if (length <= size - heldSize) yield chunk;
    else held.push(chunk);
  }
  if (viewOf(hasher.digest()).getUint32(0, true) !== crc) {
    throw new LzmaError("CHECK", `${subject} is damaged: its CRC does not match`);
  }
  yield* held;
}
