import { type ByteReader, damagedData } from "@xzkit/archive";
import type { Cipher } from "./primitives.js";

export const BLOCK_SIZE = 16;
export const CHUNK_SIZE = 1 << 20;

/** Decrypts the rest of the input. Web Crypto does each chunk on another thread, while the one before it is used. */
export async function* cbcChunks(
  input: ByteReader,
  cipher: Cipher,
  firstIv: Uint8Array,
): AsyncGenerator<Uint8Array, void> {
  let pending: Promise<Uint8Array> | undefined;
  for (let iv = firstIv; await input.fill(); ) {
    const data = await input.read(CHUNK_SIZE);
    if (data.length % BLOCK_SIZE !== 0) throw damagedData("AES", "it does not fill whole blocks");
    const next = cipher.decrypt(iv, data);
    // The reader may stop before it is awaited.
    next.catch(() => {});
    iv = data.slice(-BLOCK_SIZE);
    if (pending) yield await pending;
    pending = next;
  }
  if (pending) yield await pending;
}
