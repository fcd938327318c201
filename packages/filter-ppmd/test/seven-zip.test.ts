import { compressSync, decompressSync } from "@xzkit/core";
import { describe, expect, it } from "vitest";
import { expectBytes } from "../../../test/support/coding.js";
import { concat, hex, mixedBytes, randomBytes, textBytes, utf8 } from "../../../test/support/data.js";
import { has } from "../../../test/support/tools.js";
import { packedBy7zip, raw } from "./support.js";

/** Long runs between rare other bytes, which make contexts age and forget symbols. */
const skewedBytes = (size) => randomBytes(size).map((byte, at) => (at % 4000 < 200 ? byte % 7 : byte >> 7));

describe("agreement with 7-Zip", () => {
  it("writes and reads the bytes of 7-Zip 26.02 with its defaults", () => {
    const text = utf8("abracadabra, abracadabra!");
    const packed = hex("0061037c3b105fee1041d0905183a26e00");
    expect(compressSync(text, raw({ size: text.length }))).toEqual(packed);
    expect(decompressSync(packed, raw({ size: text.length }))).toEqual(text);
  });

  // The small memories fill many times over.
  it.skipIf(!has("7zz")).each([
    ["text", 6, 16 << 20, textBytes(100_000)],
    ["text", 2, 64 << 10, textBytes(100_000)],
    ["mixed bytes", 4, 100_004, mixedBytes(150_000)],
    ["mixed bytes", 32, 256 << 10, mixedBytes(150_000, 2)],
    ["noise", 3, 64 << 10, randomBytes(30_000)],
    ["skewed bytes", 2, 64 << 10, skewedBytes(100_000)],
    ["skewed bytes", 5, 64 << 10, skewedBytes(200_000)],
    ["long runs", 16, 1 << 20, concat(new Uint8Array(50_000), new Uint8Array(50_000).fill(255))],
  ])("holds for %s at order %i in %i bytes", (_, order, mem, data) => {
    const packed = packedBy7zip(data, { order, mem });
    const options = raw({ order, mem, size: data.length });
    expectBytes(compressSync(data, options), packed);
    expectBytes(decompressSync(packed, options), data);
  });
});
