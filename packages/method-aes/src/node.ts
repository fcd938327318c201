/**
 * The AES method on Node's own cipher and hash, which take data in pieces where Web Crypto copies it whole.
 *
 * @module @xzkit/method-aes/node
 */
import type { Method } from "@xzkit/archive";
import { aesOn } from "./method.js";

/** The AES-256 method of 7z archives. */
export const aesMethod: Method = /* @__PURE__ */ aesOn(async () => {
  // Loaded now, since few archives need it.
  const { createCipheriv, createDecipheriv, createHash } = await import("node:crypto");
  const plain = ({ buffer, byteOffset, length }: Buffer): Uint8Array => new Uint8Array(buffer, byteOffset, length);
  return {
    cipherOf: async (key) => ({
      encrypt: async (iv, blocks) => plain(createCipheriv("aes-256-cbc", key, iv).update(blocks)),
      decrypt: async (iv, blocks) =>
        plain(createDecipheriv("aes-256-cbc", key, iv).setAutoPadding(false).update(blocks)),
    }),
    async sha256(batches) {
      const hash = createHash("sha256");
      for await (const batch of batches) hash.update(batch);
      return hash.digest();
    },
  };
});
