import { concatBytes, LzmaError, type Registry } from "@xzkit/core";
import { BLOCK_SIZE } from "./cbc.js";
import type { Cipher, Primitives } from "./primitives.js";

/** Web Crypto hashes several times as fast as the registry's check, but only what is whole. 7-Zip's keys are below this. */
const MAX_WHOLE_SIZE = 48 << 20;

async function importKey(key: Uint8Array): Promise<CryptoKey> {
  try {
    return await crypto.subtle.importKey("raw", new Uint8Array(key), "AES-CBC", false, ["encrypt", "decrypt"]);
  } catch (cause) {
    throw new LzmaError("UNSUPPORTED", `This runtime has no AES with a key of ${8 * key.length} bits`, { cause });
  }
}

/** Web Crypto insists on its own padding. So its last block is dropped from what it encrypts, and added to what it decrypts. */
async function cipherOf(bytes: Uint8Array): Promise<Cipher> {
  const key = await importKey(bytes);
  const seal = (iv: Uint8Array, blocks: Uint8Array): Promise<ArrayBuffer> =>
    crypto.subtle.encrypt({ name: "AES-CBC", iv: iv.slice() }, key, blocks as Uint8Array<ArrayBuffer>);
  return {
    encrypt: async (iv, blocks) => new Uint8Array(await seal(iv, blocks), 0, blocks.length),
    async decrypt(iv, blocks) {
      const padding = new Uint8Array(await seal(blocks.subarray(-BLOCK_SIZE), new Uint8Array()));
      const padded = concatBytes([blocks, padding]);
      return new Uint8Array(await crypto.subtle.decrypt({ name: "AES-CBC", iv: iv.slice() }, key, padded));
    },
  };
}

async function sha256(batches: AsyncIterable<Uint8Array>, size: number, registry: Registry): Promise<Uint8Array> {
  if (size <= MAX_WHOLE_SIZE) {
    const whole = new Uint8Array(size);
    let at = 0;
    for await (const batch of batches) {
      whole.set(batch, at);
      at += batch.length;
    }
    return new Uint8Array(await crypto.subtle.digest("SHA-256", whole));
  }
  const hasher = registry.findCheck("sha256")?.create();
  if (!hasher)
    throw new LzmaError(
      "UNSUPPORTED",
      "A key of so many rounds needs the check sha256: pass sha256Check to registerCheck()",
    );
  for await (const batch of batches) hasher.update(batch);
  return hasher.digest();
}

export function findWebCrypto(): Primitives {
  if (globalThis.crypto?.subtle) return { cipherOf, sha256 };
  throw new LzmaError(
    "UNSUPPORTED",
    "AES needs Web Crypto, which a browser gives only to pages from HTTPS or localhost",
  );
}
