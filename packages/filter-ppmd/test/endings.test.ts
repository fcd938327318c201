import { compressSync, createDecoder, createEncoder, decompressSync } from "@xzkit/core";
import { describe, expect, it } from "vitest";
import { drive, errorOf, expectBytes, tryDrive } from "../../../test/support/coding.js";
import { concat, mixedBytes, randomBytes, textBytes } from "../../../test/support/data.js";
import { raw } from "./support.js";

const BYTEWISE = { inputSize: 1, outputSize: 1 };
const text = textBytes(200);

describe("the end of PPMd data", () => {
  describe.each([0, 1, 1500])("of %i bytes", (size) => {
    const data = concat(mixedBytes(size >> 1), randomBytes(size - (size >> 1)));

    it.each([
      ["a marker", {}],
      ["a size", { size }],
      ["both", { size, end_marker: true }],
    ])("is found exactly by %s, however the bytes are split", (_, ending) => {
      const packed = compressSync(data, raw(ending));
      expectBytes(drive(createEncoder(raw(ending)), data, BYTEWISE), packed);
      for (const split of [{}, BYTEWISE, { outputSize: 7 }]) {
        const result = tryDrive(createDecoder(raw(ending)), concat(packed, [1, 2, 3]), split);
        expect(result).toEqual({ output: data, consumed: packed.length, error: undefined });
      }
    });
  });

  it.each([{}, { size: text.length }])("is missed in every proper prefix, with %j", (ending) => {
    const packed = compressSync(text, raw(ending));
    for (let size = 0; size < packed.length; size++) {
      expect(errorOf(() => decompressSync(packed.subarray(0, size), raw(ending))).code).toBe("TRUNCATED");
    }
  });

  it("needs the size where there is no marker", () => {
    const { output, error } = tryDrive(createDecoder(raw()), compressSync(text, raw({ end_marker: false })));
    expectBytes(output.subarray(0, text.length), text);
    expect(error).toMatchObject({ code: "TRUNCATED", message: expect.stringContaining("option size") });
  });

  it("must agree with the stated size", () => {
    const packed = compressSync(text, raw());
    expect(errorOf(() => decompressSync(packed, raw({ size: 201 }))).message).toMatch(/holds 200 bytes.*size is 201/);
    expect(errorOf(() => decompressSync(packed, raw({ size: 199 }))).message).toMatch(/not end at its stated size/);
    for (const size of [199, 201]) expect(errorOf(() => compressSync(text, raw({ size }))).code).toBe("OPTIONS");
  });
});
