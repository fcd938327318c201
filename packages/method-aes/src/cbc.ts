import { type ByteReader, damagedData } from "@xzkit/archive";
import { concatBytes, LzmaError } from "@xzkit/core";

export const BLOCK_SIZE = 16;
const CHUNK_SIZE = 1 << 20;

export function requireWebCrypto(): void {
  if (globalThis.crypto?.subtle) return;
  throw new LzmaError(
    "UNSUPPORTED",
    "AES needs Web Crypto, which a browser gives only to pages from HTTPS or localhost",
  );
}

export async function importKey(key: Uint8Array): Promise<CryptoKey> {
  try {
    return await crypto.subtle.importKey("raw", new Uint8Array(key), "AES-CBC", false, ["encrypt", "decrypt"]);
  } catch (cause) {
    throw new LzmaError("UNSUPPORTED", `This runtime has no AES with a key of ${8 * key.length} bits`, { cause });
  }
}

/** Web Crypto insists on its own padding. So a block that decrypts to nothing but that is appended. */
export async function decrypt(key: CryptoKey, iv: Uint8Array, data: Uint8Array): Promise<Uint8Array> {
  const padding = await crypto.subtle.encrypt({ name: "AES-CBC", iv: data.slice(-BLOCK_SIZE) }, key, new Uint8Array());
  const padded = concatBytes([data, new Uint8Array(padding)]);
  return new Uint8Array(await crypto.subtle.decrypt({ name: "AES-CBC", iv: iv.slice() }, key, padded));
}

/** Decrypts the rest of the input. The platform does each chunk on another thread, while the one before it is used. */
export async function* cbcChunks(
  input: ByteReader,
  key: CryptoKey,
  firstIv: Uint8Array,
): AsyncGenerator<Uint8Array, void> {
  let pending: Promise<Uint8Array> | undefined;
  for (let iv = firstIv; await input.fill(); ) {
    const data = await input.read(CHUNK_SIZE);
    if (data.length % BLOCK_SIZE !== 0) throw damagedData("AES", "it does not fill whole blocks");
    const next = decrypt(key, iv, data);
    // The reader may stop before it is awaited.
    next.catch(() => {});
    iv = data.slice(-BLOCK_SIZE);
    if (pending) yield await pending;
    pending = next;
  }
  if (pending) yield await pending;
}
