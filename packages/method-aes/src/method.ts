import type { ByteReader, Method } from "@xzkit/archive";
import { cbcChunks } from "./cbc.js";
import { prepareEncoder } from "./encoder.js";
import { keyFor } from "./key.js";
import type { Cipher, FindPrimitives } from "./primitives.js";
import { readProperties } from "./properties.js";
import { findWebCrypto } from "./web-crypto.js";

/** The last block is filled up with any bytes. */
async function* decrypted(
  input: ByteReader,
  key: Cipher,
  iv: Uint8Array,
  size: number,
): AsyncGenerator<Uint8Array, void> {
  let left = size;
  for await (const plain of cbcChunks(input, key, iv)) {
    const wanted = plain.subarray(0, left);
    left -= wanted.length;
    yield wanted;
  }
}

/** The method on the cipher and the hash of a platform. */
export function aesOn(find: FindPrimitives): Method {
  return {
    name: "AES",
    methodIds: { "7z": 0x06f1_0701n },
    prepareEncoder: (request) => prepareEncoder(request, find),
    async prepare({ properties, size, context }) {
      const stored = readProperties(properties);
      const key = await keyFor(stored, context, find);
      return { mayHaveWrongPassword: true, decode: ([input]) => decrypted(input as ByteReader, key, stored.iv, size) };
    },
  };
}

/** The AES-256 method of 7z archives. The format has no check of the password but the CRCs of what it decrypts to. */
export const aesMethod: Method = /* @__PURE__ */ aesOn(findWebCrypto);
