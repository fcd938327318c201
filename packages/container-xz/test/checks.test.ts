import { createHash } from "node:crypto";
import { describe, expect, it } from "vitest";
import { hex, randomBytes, seeded, utf8 } from "../../../test/support/data.js";
import { has, python, xz } from "../../../test/support/tools.js";
import { crc32, crc32Check, crc64Check, noneCheck, sha256Check } from "../src/checks/index.js";

const CHECKS = [noneCheck, crc32Check, crc64Check, sha256Check];
const STREAM_FOOTER_SIZE = 12;

function digestOf(check, bytes, nextSize = () => Infinity) {
  const hasher = check.create();
  for (let at = 0; at < bytes.length; ) {
    const piece = bytes.subarray(at, at + nextSize());
    hasher.update(piece);
    at += piece.length;
  }
  return hasher.digest();
}

/** A CRC by its definition, a bit at a time. */
function bitwiseCrc(polynomial, size, bytes) {
  const ones = (1n << BigInt(8 * size)) - 1n;
  let crc = ones;
  for (const byte of bytes) {
    crc ^= BigInt(byte);
    for (let bit = 0; bit < 8; bit++) crc = (crc >> 1n) ^ (crc & 1n ? polynomial : 0n);
  }
  return hex((crc ^ ones).toString(16).padStart(2 * size, "0")).reverse();
}

describe("known values", () => {
  it.each([
    ["none", "123456789", ""],
    ["crc32", "", "00000000"],
    ["crc32", "123456789", "2639f4cb"],
    ["crc64", "", "0000000000000000"],
    ["crc64", "123456789", "fa3919dfbbc95d99"],
    ["sha256", "", "e3b0c44298fc1c149afbf4c8996fb92427ae41e4649b934ca495991b7852b855"],
    ["sha256", "abc", "ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad"],
  ])("%s of %j", (name, text, digest) => {
    const check = CHECKS.find((candidate) => candidate.name === name);
    expect(digestOf(check, utf8(text))).toEqual(hex(digest));
  });

  it("the CRCs of a long message follow their definition", () => {
    const data = randomBytes(70_001);
    expect(digestOf(crc32Check, data)).toEqual(bitwiseCrc(0xedb88320n, 4, data));
    expect(digestOf(crc64Check, data)).toEqual(bitwiseCrc(0xc96c5795d7870f42n, 8, data));
  });

  it("SHA-256 pads a message of every length as OpenSSL does", () => {
    for (let size = 0; size < 260; size++) {
      const data = randomBytes(size, size);
      expect(digestOf(sha256Check, data)).toEqual(hex(createHash("sha256").update(data).digest("hex")));
    }
  });
});

describe.each(CHECKS.slice(1))("$name", (check) => {
  const data = randomBytes(300_007);

  it("gives the same digest for any split of the input", () => {
    const whole = digestOf(check, data);
    expect(digestOf(check, data, () => 1)).toEqual(whole);
    for (let seed = 0; seed < 40; seed++) {
      const next = seeded(seed);
      expect(digestOf(check, data, () => next() % (2 << (next() % 17)))).toEqual(whole);
    }
  });

  it("keeps interleaved messages apart", () => {
    const messages = [data.subarray(0, 90_000), data.subarray(90_000, 180_000)];
    const hashers = messages.map(() => check.create());
    for (let at = 0; at < 90_000; at += 30_000) {
      for (const [index, hasher] of hashers.entries()) hasher.update(messages[index].subarray(at, at + 30_000));
    }
    expect(hashers.map((hasher) => hasher.digest())).toEqual(messages.map((message) => digestOf(check, message)));
  });
});

describe("crc32()", () => {
  it("returns an unsigned number", () => {
    expect(crc32(utf8("123456789"))).toBe(0xcbf43926);
  });

  it("continues from an earlier value, for short and long parts", () => {
    const data = randomBytes(20_000);
    const expected = Buffer.from(bitwiseCrc(0xedb88320n, 4, data)).readUInt32LE();
    for (const cut of [0, 1, 12, 100, 10_000, 19_990, 20_000]) {
      expect(crc32(data.subarray(cut), crc32(data.subarray(0, cut)))).toBe(expected);
    }
  });
});

describe.skipIf(!has("xz"))("against xz", () => {
  it.each(CHECKS)("$name has the ID and the Check field that xz writes", (check) => {
    for (const size of [1, 1000, 9_999, 65_536, 200_003]) {
      const data = randomBytes(size, size);
      const file = xz(["-0", `--check=${check.name}`], data);
      const indexSize = 4 * (Buffer.from(file).readUInt32LE(file.length - 8) + 1);
      const blockEnd = file.length - STREAM_FOOTER_SIZE - indexSize;
      expect(check.id).toBe(file[7]);
      expect(digestOf(check, data)).toEqual(file.slice(blockEnd - check.size, blockEnd));
    }
  });
});

describe.skipIf(!has("python3"))("against Python", () => {
  it.each([
    ["crc32", crc32Check, "__import__('zlib').crc32(data[:size]).to_bytes(4, 'little')"],
    ["sha256", sha256Check, "__import__('hashlib').sha256(data[:size]).digest()"],
  ])("%s agrees at many lengths", (_, check, expression) => {
    const data = randomBytes(140_000);
    const digests = [];
    for (let size = 0; size < data.length; size += 499) digests.push(...digestOf(check, data.subarray(0, size)));
    const expected = python(`b''.join(${expression} for size in range(0, len(data), 499))`, data);
    expect(Uint8Array.from(digests)).toEqual(expected);
  });
});
