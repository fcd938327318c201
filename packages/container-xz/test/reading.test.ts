import { createDecoder, decompressSync } from "@xzkit/core";
import { describe, expect, it } from "vitest";
import { errorOf, expectBytes, tryDrive } from "../../../test/support/coding.js";
import { concat, mixedBytes, utf8 } from "../../../test/support/data.js";
import { has, xz } from "../../../test/support/tools.js";
import { xzContainer } from "../src/index.js";
import { registry, storedBlock, streamOf, vli } from "./support.js";

const text = utf8("Hello, Blocks");
const file = streamOf([storedBlock(text), storedBlock(text, { sizes: [] })]);
const twice = concat(text, text);
const decode = (input, options?) => decompressSync(input, { registry, ...options });
const failureOf = (input, options?) => errorOf(() => decode(input, options));

describe("a Stream", () => {
  it.each([1, 5, Infinity])("decodes from pieces of %d bytes, into one byte at a time", (inputSize) => {
    const result = tryDrive(createDecoder({ registry }), file, { inputSize, outputSize: 1 });
    expect(result).toEqual({ output: twice, consumed: file.length, error: undefined });
  });

  it("fails for every flipped bit, at or before the end", () => {
    for (let bit = 0; bit < file.length * 8; bit++) {
      const damaged = file.with(bit >> 3, file[bit >> 3] ^ (1 << (bit & 7)));
      expect(failureOf(damaged, { format: "xz" }).offset).toBeLessThanOrEqual(file.length);
    }
  });

  it("is truncated at the end of every prefix", () => {
    for (let size = 0; size < file.length; size++) {
      expect(failureOf(file.subarray(0, size), { format: "xz" })).toMatchObject({ code: "TRUNCATED", offset: size });
    }
  });

  it("is not mistaken for gzip, which is named", () => {
    const error = failureOf(Uint8Array.of(0x1f, 0x8b, 8), { format: "xz" });
    expect(error).toMatchObject({ code: "FORMAT", message: expect.stringContaining("gzip") });
  });

  it.skipIf(!has("xz")).each(["none", "crc32", "crc64", "sha256"])("from xz decodes with the check %s", (check) => {
    const data = mixedBytes(200_000);
    for (const threads of ["-T1", "-T2"]) {
      expectBytes(decode(xz([threads, "--block-size=70001", "-C", check, "--x86", "--lzma2=preset=0"], data)), data);
    }
  });
});

describe("a Block Header", () => {
  it.each([
    [[16, 13], "Compressed Size as 16 bytes, but it has more"],
    [[18, 13], "Compressed Size as 18 bytes, but it has 17"],
    [[17, 12], "Uncompressed Size as 12 bytes, but it has more"],
    [[17, 2n ** 62n], "Uncompressed Size as 4611686018427388000 bytes, but it has 13"],
    [[0, 13], "Compressed Size of 0"],
  ])("with the sizes %s is corrupt", (sizes, message) => {
    const error = failureOf(streamOf([storedBlock(text, { sizes })]));
    expect(error).toMatchObject({ code: "CORRUPT", message: expect.stringContaining(message) });
  });

  it("with a reserved filter ID is corrupt, though LZMA1 is registered under it", () => {
    const filter = [...vli(0x4000000000000001n), 5, 0x5d, 0, 0, 1, 0];
    expect(failureOf(streamOf([storedBlock(text, { filter })]))).toMatchObject({ code: "CORRUPT", offset: 12 });
  });

  it.each([
    ["a reserved bit in LZMA2's properties", [0x21, 1, 0x40]],
    ["a dictionary over 4 GiB", [0x21, 1, 41]],
    ["two bytes of properties for LZMA2", [0x21, 2, 0, 0]],
    ["Delta as its last filter", [0x03, 1, 0]],
    ["data in its padding", [0x21, 1, 0, 1]],
  ])("with %s is unsupported", (_, filter) => {
    expect(failureOf(streamOf([storedBlock(text, { filter })]))).toMatchObject({ code: "UNSUPPORTED", offset: 12 });
  });

  it("may have more padding than it needs", () => {
    expect(decode(streamOf([storedBlock(text, { filter: [0x21, 1, 0, ...new Uint8Array(1000)] })]))).toEqual(text);
  });

  it("that needs more than memlimit fails after the Blocks before it", () => {
    const first = storedBlock(text);
    const greedy = streamOf([first, storedBlock(text, { filter: [0x21, 1, 30] })]);
    const { output, error } = tryDrive(createDecoder({ registry, memlimit: 32 << 20 }), greedy);
    expect(output).toEqual(text);
    expect(error).toMatchObject({ code: "MEMLIMIT", offset: 12 + first.bytes.length });
    expect(error.message).toMatch(/^Block 2 needs 128\.\d MiB to decode, over the memlimit of 32 MiB/);
  });
});

describe("the Index", () => {
  const blocks = Array.from({ length: 600 }, (_, index) => storedBlock(text.subarray(index % 7)));
  const records = blocks.map(({ record }) => record);

  it("may list hundreds of Blocks", () => {
    expect(decode(streamOf(blocks)).length).toBe(records.reduce((total, [, size]) => total + size, 0));
  });

  it.each([0, 598])("must list them in their order, at Record %d too", (at) => {
    const swapped = records.with(at, records[at + 1]).with(at + 1, records[at]);
    expect(failureOf(streamOf(blocks, { records: swapped })).message).toContain("sizes in the Index");
  });

  it("gives the expected size, over Streams and padding", () => {
    expect(xzContainer.decoder.expectedSize(concat(file, new Uint8Array(8), file, [0, 0, 0, 0]))).toBe(52);
  });

  it("is not believed beyond what the file could hold", () => {
    const block = storedBlock(text);
    const boastful = streamOf([block], { records: [[block.record[0], 2 ** 30]] });
    expect(xzContainer.decoder.expectedSize(boastful)).toBeUndefined();
  });
});

describe("a check", () => {
  const block = storedBlock(text);
  const wrong = streamOf([{ ...block, bytes: block.bytes.with(-1, block.bytes.at(-1) ^ 1) }]);
  const unknown = streamOf([block], { checkId: 2 });

  it("that does not match fails at its offset, unless all checks are ignored", () => {
    expect(failureOf(wrong)).toMatchObject({ code: "CHECK", offset: 12 + block.bytes.length - 4 });
    expect(failureOf(wrong, { ignoreCheck: "unknown" }).code).toBe("CHECK");
    expect(decode(wrong, { ignoreCheck: true })).toEqual(text);
  });

  it.each([true, "unknown"])("of an unknown kind is an error, and a warning with ignoreCheck: %s", (ignoreCheck) => {
    const warnings = [];
    expect(failureOf(unknown).code).toBe("UNSUPPORTED");
    expect(decode(unknown, { ignoreCheck, onWarning: ({ code }) => warnings.push(code) })).toEqual(text);
    expect(warnings).toEqual(["UNSUPPORTED_CHECK"]);
  });

  it("of none is a warning", () => {
    const warnings = [];
    decode(concat(file, streamOf([], { checkId: 0 })), { onWarning: (warning) => warnings.push(warning) });
    expect(warnings).toMatchObject([{ code: "NO_CHECK", offset: file.length }]);
  });
});

describe("what follows a Stream", () => {
  it.each([
    [[0, 0], "CORRUPT", 0],
    [[0, 0, 0, 0, 0, 7], "TRAILING_DATA", 4],
    [[0xfd, 0x37, 7], "TRAILING_DATA", 0],
    [[0xfd, 0x37], "TRUNCATED", 0],
  ])("if it is %j, is %s or is handed back", (tail, code, padding) => {
    const input = concat(file, tail);
    expect(failureOf(input).code).toBe(code);
    for (const inputSize of [1, Infinity]) {
      const decoder = createDecoder({ registry, trailing: "ignore" });
      const { output, consumed, error } = tryDrive(decoder, input, { inputSize });
      expect([output, error, decoder.bytesIn]).toEqual([twice, undefined, file.length + padding]);
      expect([...decoder.overread, ...input.subarray(consumed)]).toEqual(tail.slice(padding));
    }
  });

  it("is corrupt if a Stream is out of alignment, even where trailing data is ignored", () => {
    expect(failureOf(concat(file, [0], file), { trailing: "ignore" }).code).toBe("CORRUPT");
  });

  it("is left unread without concatenated", () => {
    const decoder = createDecoder({ registry, concatenated: false });
    const result = tryDrive(decoder, concat(file, [0, 0, 0, 0], file), { action: "run" });
    expect(result).toEqual({ output: twice, consumed: file.length, error: undefined });
    expect(decoder.checkId).toBe(1);
  });
});
