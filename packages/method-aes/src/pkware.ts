/*
 * PKWARE's strong encryption, as section 7.2 of its APPNOTE has it for a password. The password's key decrypts some random
 * bytes, and those with the IV make the entry's key. The header ends with a part that is encrypted with that key, and the data carries on from it.
 */
import { type ByteReader, damagedData, type Method } from "@xzkit/archive";
import { concatBytes, LzmaError, viewOf } from "@xzkit/core";
import { BLOCK_SIZE, cbcChunks } from "./cbc.js";
import type { Cipher } from "./primitives.js";
import { findWebCrypto } from "./web-crypto.js";

/** By the number of the algorithm. */
const KEY_SIZES: ReadonlyMap<number, number> = /* @__PURE__ */ new Map([
  [0x660e, 16],
  [0x660f, 24],
  [0x6610, 32],
]);
const VERSION = 3;
const PASSWORD_ALONE = 1;
const RANDOM_AT = 10;
const MAX_HEADER_SIZE = 256 << 10;
const SHA1_BLOCK_SIZE = 64;

async function sha1(bytes: Uint8Array): Promise<Uint8Array> {
  return new Uint8Array(await crypto.subtle.digest("SHA-1", bytes.slice()));
}

/** As `CryptDeriveKey` of Windows makes a key longer than its hash. */
async function deriveKey(secret: Uint8Array, size: number): Promise<Cipher> {
  const hash = await sha1(secret);
  const half = (pad: number): Promise<Uint8Array> =>
    sha1(Uint8Array.from({ length: SHA1_BLOCK_SIZE }, (_, at) => pad ^ (hash[at] ?? 0)));
  return findWebCrypto().cipherOf(concatBytes([await half(0x36), await half(0x5c)]).subarray(0, size));
}

/** A field with its size, of `width` bytes, before it. */
async function readCounted(input: ByteReader, width: number, most: number): Promise<Uint8Array> {
  const size = (await input.read(width)).reduceRight((value, byte) => value * 256 + byte, 0);
  if (size > Math.min(most, input.left)) throw damagedData("AES", "its header is invalid");
  return input.read(size);
}

/** Undefined unless the bytes end in as many bytes as each of those says. */
function unpadded(bytes: Uint8Array): Uint8Array | undefined {
  const count = bytes.at(-1) ?? 0;
  const isPadded = count >= 1 && count <= BLOCK_SIZE && bytes.subarray(-count).every((byte) => byte === count);
  return isPadded ? bytes.subarray(0, -count) : undefined;
}

async function* decrypted(input: ByteReader, password: string, usualIv: Uint8Array): AsyncGenerator<Uint8Array, void> {
  const storedIv = await readCounted(input, 2, BLOCK_SIZE);
  const shortIv = storedIv.length > 0 ? storedIv : usualIv;
  const iv = concatBytes([shortIv, new Uint8Array(BLOCK_SIZE - shortIv.length)]);
  const header = await readCounted(input, 4, MAX_HEADER_SIZE);
  const field = (at: number): number => (at + 2 <= header.length ? viewOf(header).getUint16(at, true) : 0);
  const keySize = KEY_SIZES.get(field(2));
  if (field(0) !== VERSION || !keySize || field(6) !== PASSWORD_ALONE) {
    throw new LzmaError(
      "UNSUPPORTED",
      "Of PKWARE's strong encryption, only AES with a password and no certificate is supported",
    );
  }
  const sealed = header.subarray(RANDOM_AT, RANDOM_AT + field(8));
  if (sealed.length === 0 || sealed.length % BLOCK_SIZE !== 0) throw damagedData("AES", "its header is invalid");
  const passwordKey = await deriveKey(new TextEncoder().encode(password), keySize);
  const random = unpadded(await passwordKey.decrypt(iv, sealed));
  if (!random) throw new LzmaError("PASSWORD", "The password is wrong");

  const key = await deriveKey(concatBytes([shortIv, random]), keySize);
  let left = input.left;
  for await (const plain of cbcChunks(input, key, header.subarray(-BLOCK_SIZE))) {
    left -= plain.length;
    const data = left > 0 ? plain : unpadded(plain);
    if (!data) throw damagedData("AES", "its padding is invalid");
    yield data;
  }
}

/** The AES of PKWARE's strong encryption in ZIP archives. Its properties are the IV of an entry that stores none. */
export const pkwareAesMethod: Method = {
  name: "PKWARE AES",
  methodIds: { "zip-cipher": 1 },
  async prepare({ properties, context }) {
    findWebCrypto();
    const password = await context.password();
    return { mayHaveWrongPassword: true, decode: ([input]) => decrypted(input as ByteReader, password, properties) };
  },
};
