import { gzipSync } from "node:zlib";
import {
  compressChunks,
  compressSync,
  createDecoder,
  createEncoder,
  decoderMemusage,
  decompressSync,
} from "@xzkit/core";
import { describe, expect, it } from "vitest";
import { drive, errorOf, expectBytes, tryDrive } from "../../../test/support/coding.js";
import { concat, hex, mixedBytes, utf8 } from "../../../test/support/data.js";
import { has, xz } from "../../../test/support/tools.js";
import { registry } from "./support.js";

const text = utf8("hello hello hello\n".repeat(6));
// What 7-Zip makes of the text, with and without an end marker.
const MARKED = hex("00 341949ee8de94f7e21ece3b2170afffffdd35000");
const UNMARKED = hex("00 341949ee8de94f7e21ece3ad51e000");
const UNKNOWN = "ffffffffffffffff";
const KNOWN = "6c00000000000000";
const fileOf = (size, payload, properties = "5d 00100000") => concat(hex(properties), hex(size), payload);
const data = mixedBytes(20_000);

describe("reading .lzma", () => {
  it.each([
    ["a marker", fileOf(UNKNOWN, MARKED)],
    ["a size", fileOf(KNOWN, UNMARKED)],
    ["a size and a marker", fileOf(KNOWN, MARKED)],
    ["an odd dictionary size", fileOf(KNOWN, UNMARKED, "5d 39300000")],
    ["a dictionary of 0, which stands for 4 KiB,", fileOf(KNOWN, UNMARKED, "5d 00000000")],
    ["the largest dictionary", fileOf(UNKNOWN, MARKED, "5d ffffffff")],
  ])("with %s stops exactly at its end", (_, file) => {
    for (const inputSize of [1, Infinity]) {
      const result = tryDrive(createDecoder({ registry }), concat(file, [1, 2, 3]), { inputSize, outputSize: 1 });
      expect(result).toEqual({ output: text, consumed: file.length, error: undefined });
    }
  });

  it("with neither is truncated", () => {
    const error = errorOf(() => decompressSync(fileOf(UNKNOWN, UNMARKED), { registry }));
    expect(error).toMatchObject({ code: "TRUNCATED", message: expect.stringContaining("end marker") });
  });

  it.each([
    ["a first byte of data that is not 0", fileOf(KNOWN, UNMARKED.with(0, 1))],
    ["a marker before its size", fileOf("6d00000000000000", MARKED)],
    ["a match that runs past its size", fileOf("6000000000000000", MARKED)],
    ["a range coder that does not end at 0", fileOf(UNKNOWN, MARKED.with(-1, 1))],
  ])("with %s is corrupt", (_, file) => {
    expect(errorOf(() => decompressSync(file, { registry, format: "lzma" })).code).toBe("CORRUPT");
  });

  it("holds the stated dictionary against memlimit", () => {
    const greedy = fileOf(KNOWN, UNMARKED, "5d 00000040");
    expect(errorOf(() => decompressSync(greedy, { registry, memlimit: 1 << 20 })).code).toBe("MEMLIMIT");
    expect(decompressSync(greedy, { registry })).toEqual(text);
  });

  it.each([
    ["null bytes", new Uint8Array(1024)],
    ["text", text],
    ["a word", utf8("hi")],
    ["JSON that starts with ]", utf8(']}, {"name": "value"}')],
    ["gzip", gzipSync(text)],
  ])("is not guessed for %s", (_, input) => {
    expect(errorOf(() => decompressSync(input, { registry })).code).toBe("FORMAT");
  });
});

describe("writing .lzma", () => {
  const headerOf = (file) => Buffer.from(file.subarray(0, 13)).toString("hex");
  const payloadOf = (file) => {
    const raw = createDecoder({ registry, format: "raw", filters: "lzma1:preset=0" });
    return tryDrive(raw, file.subarray(13)).error ? "no marker" : "marker";
  };
  const stream = (options) => drive(createEncoder(options), data, { inputSize: 999, outputSize: 5 });
  const oneCall = (options) => compressSync(data, options);
  const SIZE = "204e000000000000";

  it.each([
    ["one call", oneCall, {}, SIZE, "no marker"],
    ["one call with end_marker", oneCall, { end_marker: true }, SIZE, "marker"],
    ["a stream", stream, {}, UNKNOWN, "marker"],
    ["a stream with size", stream, { size: data.length }, SIZE, "no marker"],
  ])("in %s gives its form", (_, write, ending, size, payload) => {
    const file = write({ registry, filters: [{ id: "lzma1", preset: 0, ...ending }] });
    expect([headerOf(file), payloadOf(file)]).toEqual([`5d00000400${size}`, payload]);
    expectBytes(decompressSync(file, { registry }), data);
    if (has("xz")) expectBytes(xz(["-d"], file), data);
  });

  it.each([
    [4096, 4096],
    [4097, 6144],
    [6145, 8192],
    [1_100_000, 3 << 19],
  ])("rounds a dictionary of %d up to %d", (dict_size, stored) => {
    const options = { registry, filters: [{ id: "lzma1", preset: 0, dict_size }] };
    const file = compressSync(data, options);
    expect(Buffer.from(file).readUInt32LE(1)).toBe(stored);
    expectBytes(decompressSync(file, { registry, memlimit: decoderMemusage(options) }), data);
    if (has("xz")) expectBytes(xz(["-d"], file), data);
  });

  it("takes no input at all", () => {
    const file = compressSync("", { registry });
    expect(file).toEqual(fileOf("0000000000000000", hex("0000000000"), "5d 00008000"));
    expect(decompressSync(file, { registry })).toHaveLength(0);
  });

  it.each([
    [{ filters: "lzma2" }, "holds lzma1 alone"],
    [{ filters: "lzma1:end_marker=false" }, "needs its size"],
    [{ filters: [{ id: "lzma1", preset_dict: text }] }, "preset_dict"],
    [{ blockSize: 1000 }, "no Blocks"],
  ])("refuses what the format cannot hold", (options, message) => {
    const error = errorOf(() => createEncoder({ registry, ...options }));
    expect(error).toMatchObject({ code: "OPTIONS", message: expect.stringContaining(message) });
  });
});

it.each([
  [2 ** 38 - 1, "ffffffff3f000000"],
  [2 ** 38, "ffffffffffffffff"],
])("a stream of %d bytes states its size only where xz recognises that", async (inputSize, field) => {
  const chunks = compressChunks([mixedBytes(1 << 20)], { registry, format: "lzma", preset: 0, inputSize });
  const { value } = await chunks.next();
  await chunks.return();
  expect(Buffer.from(value.subarray(5, 13)).toString("hex")).toBe(field);
});
