import { describe, expect, it } from "vitest";
import { errorOf, expectBytes, tryDrive } from "../../../test/support/coding.js";
import { mixedBytes, seeded, textBytes, utf8 } from "../../../test/support/data.js";
import { decoderKernel } from "../src/decoder/kernel.js";
import { encoderKernel } from "../src/encoder/kernel.js";
import { decode, decoderOf, encode, HELLO, HELLO_FILE } from "./support.js";

const field = (value, width) => value.toString(2).padStart(width, "0");

/** A stream of level 1 whose block is "ab", spelled in bits. Its four codes are 00 and 01 for runs, 10, and 11 to end. */
function streamWith(changes = {}) {
  const parts = {
    header: field(0x425a6831, 32),
    mark: field(0x314159265359, 48),
    crc: field(0xe993fdcd, 32),
    randomised: "0",
    origin: field(0, 24),
    used: field(0x0200, 16) + field(0x6000, 16),
    tableCount: field(2, 3),
    selectors: `${field(1, 15)}0`,
    lengths: `${field(2, 5)}0000`,
    otherLengths: `${field(2, 5)}0000`,
    symbols: "101011",
    endMark: field(0x177245385090, 48),
    streamCrc: field(0xe993fdcd, 32),
    ...changes,
  };
  const bytes = Object.values(parts)
    .join("")
    .match(/.{1,8}/g);
  return Uint8Array.from(bytes, (bits) => Number.parseInt(bits.padEnd(8, "0"), 2));
}

/** Overwrites all that the idle instance holds after its CRC tables, which are built once. */
function soil(kernel, byte) {
  const instance = kernel.acquire();
  instance.bytes.fill(byte, 8192, 1 << 20);
  kernel.release(instance);
}

describe("a block spelled in bits", () => {
  it.each([
    ["as it is", {}],
    ["with an impossible table that it never uses", { otherLengths: `${field(1, 5)}0000` }],
    ["with more selectors than it needs", { selectors: field(32767, 15) + "0".repeat(32767) }],
    ["with codes of 20 bits", { lengths: `${field(20, 5)}0000`, symbols: field(2, 20).repeat(2) + field(3, 20) }],
  ])("decodes %s", (_name, changes) => {
    expectBytes(decode(streamWith(changes)), utf8("ab"));
  });

  it.each([
    ["CORRUPT", "neither a block's mark", { mark: field(1, 48) }],
    ["CHECK", "Block 1 of the bzip2 stream is damaged: its CRC", { crc: field(1, 32) }],
    ["CHECK", "The bzip2 stream is damaged: its CRC", { streamCrc: field(1, 32) }],
    ["UNSUPPORTED", "randomised", { randomised: "1" }],
    ["CORRUPT", "row 2 of only 2", { origin: field(2, 24) }],
    ["CORRUPT", "row 0 of only 0", { symbols: "11" }],
    ["CORRUPT", "no byte values", { used: field(0, 16) }],
    ["CORRUPT", "tables is 1", { tableCount: field(1, 3) }],
    ["CORRUPT", "tables is 7", { tableCount: field(7, 3) }],
    ["CORRUPT", "a selector names", { selectors: `${field(1, 15)}110` }],
    ["CORRUPT", "selectors cover", { selectors: field(0, 15) }],
    ["CORRUPT", "selectors cover", { symbols: `${"10".repeat(50)}11` }],
    ["CORRUPT", "has 0 bits", { lengths: `${field(1, 5)}11` }],
    ["CORRUPT", "has 21 bits", { lengths: `${field(20, 5)}10` }],
    ["CORRUPT", "table lacks", { lengths: `${field(1, 5)}0000` }],
    ["CORRUPT", "table lacks", { lengths: `${field(3, 5)}0000` }],
    ["CORRUPT", "larger than the level", { symbols: `${"01".repeat(40)}11` }],
    ["CORRUPT", "last run has no count", { symbols: "010011" }],
  ])("fails with %s: %s", (code, words, changes) => {
    expect(errorOf(() => decode(streamWith(changes)))).toMatchObject({ code, message: expect.stringContaining(words) });
  });

  it("passes wrong CRCs with ignoreCheck", () => {
    expectBytes(decode(streamWith({ crc: field(1, 32), streamCrc: field(2, 32) }), { ignoreCheck: true }), utf8("ab"));
  });
});

describe("a damaged file", () => {
  it("is TRUNCATED wherever it is cut", () => {
    for (let size = 0; size < HELLO_FILE.length; size++) {
      expect(errorOf(() => decode(HELLO_FILE.subarray(0, size))).code).toBe("TRUNCATED");
    }
  });

  it("gives the data or an error of ours for every flipped bit", () => {
    for (let bit = 0; bit < 8 * HELLO_FILE.length; bit++) {
      const file = HELLO_FILE.slice();
      file[bit >> 3] ^= 1 << (bit & 7);
      const { output, error } = tryDrive(decoderOf(), file);
      // A trap would be the cause of the error.
      if (error) expect(error).toSatisfy(({ name, cause }) => name === "LzmaError" && !cause);
      else expectBytes(output, HELLO);
    }
  });
});

describe("what an earlier coder left in memory", () => {
  it("never shows in what a damaged file decodes to", () => {
    const next = seeded(5);
    const intact = encode(textBytes(12_000), { preset: 1 });
    for (let round = 0; round < 100; round++) {
      const file = intact.slice();
      file[14 + (next() % (file.length - 14))] ^= 1 << (next() % 8);
      const [first, second] = [0x00, 0xff].map((byte) => {
        soil(decoderKernel, byte);
        return tryDrive(decoderOf({ ignoreCheck: true }), file);
      });
      expectBytes(first.output, second.output);
      expect(first.error?.message).toBe(second.error?.message);
      expect(first.error?.cause).toBeUndefined();
    }
  });

  it("never changes what is encoded", () => {
    const data = mixedBytes(30_000);
    const [first, second] = [0x00, 0xff].map((byte) => {
      soil(encoderKernel, byte);
      return encode(data);
    });
    expectBytes(first, second);
  });
});
