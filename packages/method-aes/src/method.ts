import { type ByteReader, damagedData, type Method } from "@xzkit/archive";
import { concatBytes, NO_BYTES } from "@xzkit/core";
import { keyFor } from "./key.js";
import { BLOCK_SIZE, readProperties } from "./properties.js";

const CHUNK_SIZE = 1 << 20;

type Bytes = Uint8Array<ArrayBuffer>;

/** Web Crypto insists on padding, which 7z has not. So a block that decrypts to nothing but padding is appended. */
async function decrypt(key: CryptoKey, iv: Bytes, data: Uint8Array): Promise<Uint8Array> {
  const padding = await crypto.subtle.encrypt({ name: "AES-CBC", iv: data.slice(-BLOCK_SIZE) }, key, NO_BYTES as Bytes);
  const padded = concatBytes([data, new Uint8Array(padding)]);
  return new Uint8Array(await crypto.subtle.decrypt({ name: "AES-CBC", iv }, key, padded));
}

/** The platform decrypts each chunk on another thread, while the one before it is used. */
async function* decrypted(
  input: ByteReader,
  key: CryptoKey,
  iv: Bytes,
  size: number,
): AsyncGenerator<Uint8Array, void> {
  if (input.left % BLOCK_SIZE !== 0) throw damagedData("AES", "it does not fill whole blocks");
  let pending: Promise<Uint8Array> | undefined;
  while (input.left > 0) {
    const wanted = Math.max(0, size - input.position);
    const data = await input.read(Math.min(CHUNK_SIZE, input.left));
    const next = decrypt(key, iv, data).then((plain) => plain.subarray(0, wanted));
    // The reader may stop before it is awaited.
    next.catch(() => {});
    iv = data.slice(-BLOCK_SIZE);
    if (pending) yield await pending;
    pending = next;
  }
  if (pending) yield await pending;
}

/** The AES-256 method of 7z archives. The format has no check of the password but the CRCs of what it decrypts to. */
export const aesMethod: Method = {
  name: "AES",
  methodIds: { "7z": 0x06f1_0701n },
  async prepare({ properties, size, context }) {
    const stored = readProperties(properties);
    const key = await keyFor(stored, context);
    return { mayHaveWrongPassword: true, decode: ([input]) => decrypted(input as ByteReader, key, stored.iv, size) };
  },
};
