import { crc64Check } from "@xzkit/container-xz";
import { compress, compressSync, createDecoder, createEncoder } from "@xzkit/core";
import { describe, expect, it } from "vitest";
import { drive, errorOf, expectBytes, tryDrive } from "../../../test/support/coding.js";
import { concat, mixedBytes } from "../../../test/support/data.js";
import { has, run } from "../../../test/support/tools.js";
import { registry } from "./support.js";

const data = mixedBytes(30_000);
const lzip = { registry, format: "lzip" };
const withLzma1 = (options) => ({ ...lzip, filters: [{ id: "lzma1", ...options }] });

function memberSizes(file) {
  if (file.length === 0) return [];
  const { output, consumed, error } = tryDrive(createDecoder({ registry, concatenated: false }), file);
  if (error) throw error;
  return [output.length, ...memberSizes(file.subarray(consumed))];
}

describe("writing .lz", () => {
  it.skipIf(!has("lzip")).each([
    ["the default", data, lzip],
    ["nothing", new Uint8Array(), lzip],
    ["several members", data, { ...lzip, blockSize: 7000 }],
    ["an odd dictionary", data, withLzma1({ dict_size: 5000 })],
    ["the best preset", data.subarray(0, 2000), { ...lzip, preset: "best" }],
    ["an automatic chain", data, { ...lzip, filters: "auto" }],
  ])("gives lzip %s", async (_, input, options) => {
    expectBytes(run("lzip", ["-d"], await compress(input, options)), input);
  });

  it("starts a member at each blockSize, however the bytes are split", () => {
    const options = { ...lzip, preset: 0, blockSize: 1000 };
    const file = compressSync(data.subarray(0, 3000), options);
    expect(memberSizes(file)).toEqual([1000, 1000, 1000]);
    expectBytes(drive(createEncoder(options), data.subarray(0, 3000), { inputSize: 1, outputSize: 1 }), file);
  });

  it.each(["sync-flush", "full-flush"])("ends a member at a %s, and writes no empty one", (action) => {
    const encoder = createEncoder(lzip);
    const parts = [0, 100, 0, 200].map((size) => drive(encoder, data.subarray(0, size), { action }));
    expect([...parts, drive(encoder, new Uint8Array())].map(memberSizes)).toEqual([[], [100], [], [200], []]);
  });

  it("starts a member for new filters", () => {
    const encoder = createEncoder(lzip);
    const first = drive(encoder, data.subarray(0, 100), { action: "run" });
    encoder.updateFilters("lzma1:dict=4KiB");
    const file = concat(first, drive(encoder, data));
    expect(memberSizes(file)).toEqual([100, data.length]);
    expectBytes(
      file,
      concat(compressSync(data.subarray(0, 100), lzip), compressSync(data, withLzma1({ dict_size: 4096 }))),
    );
  });

  // 320 KiB as 0xd3 is the example in lzip's manual.
  it.each([
    [4096, 0x0c],
    [4097, 0xed],
    [320 << 10, 0xd3],
    [(320 << 10) + 1, 0xb3],
    [512 << 20, 0x1d],
  ])("rounds a dictionary of %i up to the code %i", (dict_size, code) => {
    expect(compressSync("", withLzma1({ dict_size }))[5]).toBe(code);
  });

  it.each([
    [{ ...lzip, filters: "lzma2" }, /lzma1 alone, got lzma2/],
    [{ ...lzip, check: "crc64", registry: registry.child().registerCheck(crc64Check) }, /always holds crc32/],
    [withLzma1({ pb: 0 }), /lc=3, lp=0 and pb=2/],
    [withLzma1({ dict_size: (512 << 20) + 1 }), /at most 512 MiB/],
    [withLzma1({ preset_dict: data }), /preset_dict/],
    [withLzma1({ end_marker: false }), /end_marker/],
    [withLzma1({ size: 0 }), /no size/],
  ])("refuses what the format cannot hold: %#", (options, message) => {
    expect(errorOf(() => createEncoder(options))).toMatchObject({
      code: "OPTIONS",
      message: expect.stringMatching(message),
    });
  });
});
