import type { Registry } from "@xzkit/core";

/** AES-CBC with one key, on whole blocks and without padding. */
export interface Cipher {
  encrypt(iv: Uint8Array, blocks: Uint8Array): Promise<Uint8Array>;
  decrypt(iv: Uint8Array, blocks: Uint8Array): Promise<Uint8Array>;
}

/** What a platform gives. */
export interface Primitives {
  cipherOf(key: Uint8Array): Promise<Cipher>;
  /** The SHA-256 of batches that have `size` bytes in all, and share one buffer. */
  sha256(batches: AsyncIterable<Uint8Array>, size: number, registry: Registry): Promise<Uint8Array>;
}

/** Throws if the platform has none. */
export type FindPrimitives = () => Primitives | Promise<Primitives>;
