import { createCipheriv, createHash } from "node:crypto";
import { join, littleEndian } from "../bytes.js";
import type { Random } from "../random.js";
import type { Coder } from "./folders.js";

const AES = 0x06f1_0701;
/** In place of a number of rounds: the salt and the password are the key as they stand. */
const UNHASHED = 0x3f;

function keyOf(password: string, salt: Uint8Array, roundBits: number): Uint8Array {
  const secret = join(salt, Buffer.from(password, "utf16le"));
  if (roundBits === UNHASHED) return join(secret, new Uint8Array(32)).subarray(0, 32);
  const hash = createHash("sha256");
  for (let round = 0; round < 2 ** roundBits; round++) hash.update(join(secret, littleEndian(round, 8)));
  return hash.digest();
}

function encrypt(random: Random, data: Uint8Array, password: string): Coder {
  const [salt, iv] = [random.bytes(random.pick([0, 0, 1, 16])), random.bytes(random.pick([0, 8, 16]))];
  const roundBits = random.pick([0, 1, 3, UNHASHED]);
  const flags = roundBits | (salt.length > 0 ? 0x80 : 0) | (iv.length > 0 ? 0x40 : 0);
  const sizes = salt.length + iv.length > 0 ? [(Math.max(salt.length - 1, 0) << 4) | Math.max(iv.length - 1, 0)] : [];
  const cipher = createCipheriv(
    "aes-256-cbc",
    keyOf(password, salt, roundBits),
    join(iv, new Uint8Array(16 - iv.length)),
  );
  const packed = cipher.setAutoPadding(false).update(join(data, new Uint8Array(-data.length & 15)));
  return { method: AES, properties: join([flags], sizes, salt, iv), size: data.length, inputs: [packed] };
}

/** The same tree with AES under each of its packed streams. */
export function encrypted(random: Random, coder: Coder, password: string): Coder {
  const inputs = coder.inputs.map((input) =>
    input instanceof Uint8Array ? encrypt(random, input, password) : encrypted(random, input, password),
  );
  return { ...coder, inputs };
}
