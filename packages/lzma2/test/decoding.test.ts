import { describe, expect, it } from "vitest";
import { drive, errorOf, expectBytes, tryDrive } from "../../../test/support/coding.js";
import { concat, hex, mixedBytes, seeded, textBytes, utf8 } from "../../../test/support/data.js";
import { has } from "../../../test/support/tools.js";
import { decode, decoderOf, xzEncode } from "./support.js";

// printf 'abcabcabcabcabcabcabcabc' | xz -Fraw --lzma2
const PACKED = hex("e0001700095d00309888aaed9b69800000");

describe("the LZMA2 decoder", () => {
  it("decodes known bytes", () => {
    expectBytes(decode("lzma2", PACKED), utf8("abc".repeat(8)));
    expectBytes(decode("lzma2", hex("01 0001 6869 02 0000 21 00")), utf8("hi!"));
    expect(decode("lzma2", hex("00"))).toHaveLength(0);
  });

  const altered = (index, byte) => PACKED.with(index, byte);
  it.each([
    ["is not a control byte", hex("03 0000 00 00")],
    ["does not reset the dictionary", hex("02 0000 21 00")],
    ["lacks the lc, lp and pb", concat(hex("01 0000 21"), altered(0, 0xa0))],
    ["invalid lc, lp and pb", altered(5, 225)],
    ["invalid lc, lp and pb", altered(5, 13)],
    ["does not start with a zero byte", altered(6, 1)],
    ["does not end where its header says", altered(2, PACKED[2] - 1)],
    ["does not end where its header says", altered(4, PACKED[4] - 1)],
    ["does not end where its header says", altered(4, PACKED[4] + 1)],
    ["points outside the dictionary", altered(7, 0xff)],
  ])("says that damaged data %s", (reason, data) => {
    expect(errorOf(() => decode("lzma2", data))).toMatchObject({
      code: "CORRUPT",
      message: expect.stringContaining(reason),
    });
  });

  it("refuses every proper prefix", () => {
    for (let size = 0; size < PACKED.length; size++) {
      expect(errorOf(() => decode("lzma2", PACKED.subarray(0, size))).code).toBe("TRUNCATED");
    }
  });
});

describe.skipIf(!has("xz")).each(["lzma2", "lzma1"])("the %s decoder, on what xz wrote", (name) => {
  it("takes every lc, lp and pb that xz does", () => {
    const data = mixedBytes(20_000);
    for (let lc = 0; lc <= 4; lc++) {
      for (let lp = 0; lc + lp <= 4; lp++) {
        const filter = `${name}:dict=64KiB,lc=${lc},lp=${lp},pb=${(lc + 2 * lp) % 5}`;
        expectBytes(decode(filter, xzEncode(filter, data)), data);
      }
    }
  });

  it.each([4096, 4097, 70_001])("wraps round a dictionary of %i bytes", (size) => {
    const data = mixedBytes(600_000, size);
    const filter = `${name}:dict=${size}`;
    expectBytes(decode(filter, xzEncode(filter, data)), data);
  });

  it("copies matches of every short period", () => {
    const data = concat(...Array.from({ length: 40 }, (_, index) => Buffer.alloc(700, textBytes(index + 1, index))));
    expectBytes(decode(name, xzEncode(name, data)), data);
  });

  it.each([
    [1, 1],
    [7, 5000],
    [19, 3],
    [20_000, 100_000],
  ])("stops exactly at the end, fed %i bytes and drained %i at a time", (inputSize, outputSize) => {
    const data = mixedBytes(40_000);
    const packed = xzEncode(name, data);
    const result = tryDrive(decoderOf(name), concat(packed, utf8("the next file")), { inputSize, outputSize });
    expect(result).toMatchObject({ consumed: packed.length, error: undefined });
    expectBytes(result.output, data);
  });

  it("refuses a match from beyond a dictionary that is too small", () => {
    const part = textBytes(9000);
    const packed = xzEncode(name, concat(part, part));
    expect(errorOf(() => decode(`${name}:dict=8KiB`, packed)).message).toContain("outside the dictionary");
  });

  it("gives the same bytes and verdict for damaged data, however it is fed", () => {
    const packed = xzEncode(name, textBytes(3000));
    const next = seeded(5);
    for (let round = 0; round < 60; round++) {
      const at = next() % packed.length;
      const damaged = packed.with(at, packed[at] ^ (1 << (next() % 8)));
      const whole = tryDrive(decoderOf(name), damaged);
      const bytewise = tryDrive(decoderOf(name), damaged, { inputSize: 1 });
      expect(bytewise.error?.reason).toBe(whole.error?.reason);
      expectBytes(bytewise.output, whole.output);
    }
  });

  it("is not disturbed by another decoder between its steps", () => {
    const [first, second] = [mixedBytes(50_000, 1), mixedBytes(50_000, 2)];
    const [decoder, packed] = [decoderOf(name), xzEncode(name, first)];
    const head = drive(decoder, packed.subarray(0, 3000), { action: "run" });
    expectBytes(decode(name, xzEncode(name, second)), second);
    expectBytes(concat(head, drive(decoder, packed.subarray(3000))), first);
  });
});
