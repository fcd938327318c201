// The three kinds of encryption in ZIP archives.
import { createCipheriv, createHash, createHmac, pbkdf2Sync } from "node:crypto";
import { crc32 } from "node:zlib";
import { crc32Field, join, littleEndian } from "./bytes.js";
import type { Mutator } from "./mutator.js";
import type { Random } from "./random.js";

export const PASSWORD = "sesame";

const ENCRYPTED = 1;
const STRONGLY_ENCRYPTED = 0x40;

export interface ZipCipher {
  flags: number;
  /** What the headers state in place of the method. */
  method?: number;
  extra?: { id: number; fields: [value: number, size: number][] };
  /** `packed` has its damage already, which so passes a MAC and the padding. */
  encrypt(packed: Uint8Array, mutator: Mutator): Uint8Array;
}

/** What a cipher takes from the headers. `check` is the byte by which ZipCrypto knows a password. */
interface Facts {
  content: Uint8Array;
  method: number;
  check: number;
}

/** WinZip's AES-256: a little-endian counter from 1, then a MAC. */
function winZipAes(random: Random, { method }: Facts): ZipCipher {
  const salt = random.bytes(16);
  const keys = pbkdf2Sync(PASSWORD, salt, 1000, 66, "sha1");
  return {
    flags: ENCRYPTED,
    method: 99,
    extra: {
      id: 0x9901,
      fields: [
        [1, 2],
        [0x4541, 2],
        [3, 1],
        [method, 2],
      ],
    },
    encrypt(packed) {
      const counters = Array.from({ length: Math.ceil(packed.length / 16) }, (_, at) => littleEndian(at + 1, 16));
      const stream = createCipheriv("aes-256-ecb", keys.subarray(0, 32), null).update(join(...counters));
      const text = packed.map((byte, at) => byte ^ (stream[at] as number));
      const mac = createHmac("sha1", keys.subarray(32, 64)).update(text).digest();
      return join(salt, keys.subarray(64), text, mac.subarray(0, 10));
    },
  };
}

const crcStep = (state: number, byte: number): number => ~crc32(Uint8Array.of(byte), ~state >>> 0);

function zipCrypto(random: Random, { check }: Facts): ZipCipher {
  const salt = random.bytes(11);
  return {
    flags: ENCRYPTED,
    encrypt(packed, mutator) {
      let [first, second, third] = [0x1234_5678, 0x2345_6789, 0x3456_7890];
      // The password stirs the keys as the data does.
      const text = join(Buffer.from(PASSWORD), salt, mutator.fixed([check]), packed).map((byte) => {
        const mask = Math.imul(third | 2, (third | 2) ^ 1) >> 8;
        first = crcStep(first, byte);
        second = Math.imul(second + (first & 255), 134_775_813) + 1;
        third = crcStep(third, second >>> 24);
        return byte ^ mask;
      });
      return text.subarray(PASSWORD.length);
    },
  };
}

const sha1 = (bytes: Uint8Array): Uint8Array => createHash("sha1").update(bytes).digest();

function padded(bytes: Uint8Array, mutator: Mutator): Uint8Array {
  const count = 16 - (bytes.length % 16);
  return join(bytes, mutator.fixed(Array<number>(count).fill(count)));
}

/** PKWARE's strong encryption with AES and a password. */
export function pkwareAes(random: Random, { content }: Pick<Facts, "content">): ZipCipher {
  const kind = random.below(3);
  const [algorithm, bits] = [0x660e + kind, 128 + 64 * kind];
  const storedIv = random.bytes(random.pick([0, 16]));
  const iv = storedIv.length > 0 ? storedIv : join(crc32Field(content), littleEndian(content.length, 8));
  const [seed, proof] = [random.bytes(16 * random.between(1, 8)), random.bytes(16 * random.between(1, 8) - 4)];
  const seal = (secret: Uint8Array, plain: Uint8Array): Uint8Array => {
    const block = join(sha1(secret), new Uint8Array(44));
    const key = join(...[0x36, 0x5c].map((pad) => sha1(block.map((byte) => byte ^ pad)))).subarray(0, bits / 8);
    const cipher = createCipheriv(`aes-${bits}-cbc`, key, join(iv, new Uint8Array(16 - iv.length)));
    return cipher.setAutoPadding(false).update(plain);
  };
  return {
    flags: ENCRYPTED | STRONGLY_ENCRYPTED,
    extra: { id: 0x17, fields: [2, algorithm, bits, 1].map((value) => [value, 2]) },
    encrypt(packed, mutator) {
      const field = (value: number, size: number): number[] => littleEndian(mutator.big(value, 8 * size, 1), size);
      const counted = (given: Uint8Array, size: number): Uint8Array => {
        const bytes = mutator.bytes(given, 2);
        return join(field(bytes.length, size), bytes);
      };
      // One chain runs through the end of the header and the data.
      const text = seal(join(iv, seed), join(proof, crc32Field(proof), padded(packed, mutator)));
      const header = join(
        ...[3, algorithm, bits, 1].map((value) => field(value, 2)),
        counted(seal(Buffer.from(PASSWORD), padded(seed, mutator)), 2),
        field(0, 4),
        counted(text.subarray(0, proof.length + 4), 2),
      );
      return join(counted(storedIv, 2), counted(header, 4), text.subarray(proof.length + 4));
    },
  };
}

export function drawZipCipher(random: Random, facts: Facts): ZipCipher | undefined {
  // Its key takes as long as several cases.
  if (random.oneIn(24)) return winZipAes(random, facts);
  return random.oneIn(4) ? random.pick([zipCrypto, pkwareAes, pkwareAes])(random, facts) : undefined;
}
