import { compressSync, LzmaError } from "@xzkit/core";
import { describe, expect, test } from "vitest";
import { concat, hex, textBytes, utf8 } from "../../../test/support/data.js";
import { has, python } from "../../../test/support/tools.js";
import { bytesFromPython, lzma, runInPython, testAsPython } from "./support.js";

const { FORMAT_AUTO, FORMAT_XZ, FORMAT_ALONE, FORMAT_RAW, FILTER_LZMA1, FILTER_LZMA2, FILTER_DELTA, FILTER_X86 } = lzma;
const text = textBytes(3000);
const none = utf8("");
const junk = utf8("these bytes start no stream at all");
const raw = (...filters) => ({ format: FORMAT_RAW, filters });
const lzma2 = { id: FILTER_LZMA2, preset: 0 };
const settings = [
  { preset: 0 },
  { preset: 1 + lzma.PRESET_EXTREME, check: lzma.CHECK_SHA256 },
  { check: lzma.CHECK_NONE, filters: [{ id: FILTER_DELTA, dist: 2 }, lzma2] },
  { format: FORMAT_ALONE, preset: 0 },
  raw({ ...lzma2, mf: lzma.MF_BT2, mode: lzma.MODE_NORMAL, nice_len: 20, lc: 1 }),
  raw({ id: FILTER_X86, start_offset: 16 }, { id: FILTER_LZMA1, preset: 0 }),
];
const toRead = (options) => (options.format === FORMAT_RAW ? options : {});
const state = [["eof"], ["needs_input"], ["unused_data"], ["check"]];

describe("as in Python", () => {
  if (!has("python3")) return test.skip("needs python3");
  const packed = bytesFromPython(settings.map((options) => ["compress", text, options]));
  const [xz, , , alone] = packed;
  const sized = compressSync(text, { format: "lzma", preset: 0 });
  const each = (script) => [...packed, sized].flatMap((bytes, i) => script(bytes, toRead(settings[i] ?? {})));
  const names = Buffer.from(python('" ".join(lzma.__all__).encode()')).toString().split(" ");

  test("has every name", () => expect(Object.keys(lzma)).toEqual(expect.arrayContaining(names)));

  test("writes what Python reads, with the same check", () => {
    const scripts = settings.map((options) => [
      ["LZMADecompressor", toRead(options)],
      ["decompress", lzma.compress(text, options)],
      ["eof"],
      ["check"],
    ]);
    const data = { hex: Buffer.from(text).toString("hex") };
    expect(runInPython(scripts)).toEqual([4, 10, 0, 0, 0, 0].map((check) => ["object", data, true, check]));
  });

  testAsPython({
    "constants have Python's values": names.filter((name) => /^[A-Z_\d]+$/.test(name)).map((name) => [[name]]),
    is_check_supported: [-1, 0, 1, 2, 4, 10, 15, 16, "crc32"].map((id) => [["is_check_supported", id]]),
    "decompress reads one stream or several": each((bytes, options) => [
      [["decompress", bytes, options]],
      [["decompress", concat(bytes, bytes), options]],
    ]),
    "decompress mixes formats, and ignores unrelated bytes at the end": [
      [["decompress", concat(xz, alone, xz, junk)]],
      [["decompress", concat(xz, junk), { format: FORMAT_XZ }]],
      [["decompress", concat(alone, junk), { format: FORMAT_ALONE }]],
    ],
    "decompress refuses short, damaged and foreign input": [
      ...each((bytes, options) => [0, 5, 20, -1].map((end) => [["decompress", bytes.subarray(0, end), options]])),
      [["decompress", concat(xz, xz.subarray(0, 40))]],
      [["decompress", xz.with(99, xz[99] ^ 1)]],
      [["decompress", junk]],
      [["decompress", xz, { format: FORMAT_ALONE }]],
      [["decompress", alone, { format: FORMAT_XZ }]],
      ...[xz, alone].map((bytes) => [["decompress", bytes, { memlimit: 1024 }]]),
    ],
    "a decompressor stops at the end of its stream": each((bytes, options) => [
      [["LZMADecompressor", options], ...state, ["decompress", concat(bytes, junk)], ...state, ["decompress", none]],
      [["LZMADecompressor", options], ["decompress", bytes], ...state],
    ]),
    "a decompressor tells its state through the header and up to the last byte": each((bytes, options) => [
      [
        ["LZMADecompressor", options],
        ...[[0, 0], [0, 1], [1, 12], [12, -1], [-1]].flatMap((range) => [
          ["decompress", bytes.subarray(...range)],
          ...state,
        ]),
      ],
    ]),
    "max_length holds output back": each((bytes, options) =>
      [[0, 1, 2998, 1], [3000], [2000, 2000], [100, -1]].map((limits) => [
        ["LZMADecompressor", options],
        ...limits.flatMap((max_length, i) => [
          ["decompress", i === 0 ? concat(bytes, junk) : none, i % 2 ? max_length : { max_length }],
          ...state,
        ]),
      ]),
    ),
    "input joins what max_length held back": [
      [
        ["LZMADecompressor"],
        ["decompress", xz.subarray(0, 500), 10],
        ["decompress", xz.subarray(500, 900), 10],
        ...state,
        ["decompress", xz.subarray(900)],
        ...state,
      ],
    ],
    "a decompressor that failed keeps failing": [[["LZMADecompressor"], ["decompress", junk], ["decompress", junk]]],
    "wrong options to compress raise the same class": [
      ...[{ format: FORMAT_AUTO }, { format: 9 }, { format: "xz" }, { format: FORMAT_RAW }, { level: 1 }],
      ...[{ check: 2 }, { check: 23 }, { check: "crc32" }, { format: FORMAT_ALONE, check: lzma.CHECK_CRC32 }],
      ...[{ preset: 10 }, { preset: "6" }, { preset: 1.5 }, { preset: 0, filters: [lzma2] }],
      { format: FORMAT_ALONE, filters: [lzma2] },
      ...[7, [7], [], [{}], [{ id: 987 }], [{ id: FILTER_LZMA1 }], [{ id: FILTER_X86 }], Array(5).fill(lzma2)].map(
        (filters) => ({ filters }),
      ),
      ...[{ what: 1 }, { lc: 9 }, { lc: "3" }, { preset: 10 }, { mf: 99 }].map((more) => raw({ ...lzma2, ...more })),
    ].map((options) => [["LZMACompressor", options]]),
    "wrong options to decompress raise the same class": [
      ...[{ format: 9 }, { format: "xz" }, { format: FORMAT_RAW }, { filters: [lzma2] }, { memlimit: "1" }],
      ...[{ ...raw(lzma2), memlimit: 1 }, raw({ id: 987 }), { preset: 1 }, { memlimit: null, filters: null }],
    ].map((options) => [["LZMADecompressor", options]]),
    "data must be bytes": ["text", 1, null, [1]].flatMap((data) => [[["compress", data]], [["decompress", data]]]),
  });

  // Two range decoders may take the same byte a step apart, so the outputs at a cut need not be equally long.
  test("a decompressor is never more than one byte of input behind Python's", () => {
    const cuts = [xz, alone].flatMap((bytes) => Array.from({ length: 40 }, (_, i) => bytes.subarray(0, 300 + i)));
    const answers = runInPython(cuts.map((cut) => [["LZMADecompressor"], ["decompress", cut.subarray(0, -1)]]));
    for (const [i, cut] of cuts.entries()) {
      const expected = hex(answers[i][1].hex);
      expect(new lzma.LZMADecompressor().decompress(cut).subarray(0, expected.length)).toEqual(expected);
    }
  });

  test("loads a chain that Python saved as JSON", () => {
    const saved = python('__import__("json").dumps([{"id": lzma.FILTER_LZMA1, "preset": 0}]).encode()');
    const filters = [{ id: FILTER_X86, start_offset: 16 }, ...JSON.parse(Buffer.from(saved).toString())];
    expect(lzma.decompress(packed[5], raw(...filters))).toEqual(text);
  });
});

describe("where Python loses data in silence", () => {
  const xz = lzma.compress(text, { preset: 0 });

  test("Stream Padding is skipped", () => {
    expect(lzma.decompress(concat(xz, new Uint8Array(4), xz, new Uint8Array(40)))).toEqual(concat(text, text));
  });

  test("damage to any byte of a later Stream is an error, with its offset in the whole", () => {
    const small = lzma.compress(utf8("abc"), { preset: 0 });
    for (let at = 0; at < small.length; at++) {
      const error = expect.objectContaining({ name: "LZMAError", offset: expect.toSatisfy((n) => n >= xz.length) });
      expect(() => lzma.decompress(concat(xz, small.with(at, small[at] ^ 0x40))), `byte ${at}`).toThrow(error);
    }
    expect(() => lzma.decompress(concat(xz, [0, 0], xz))).toThrow(/multiple of four/);
  });
});

test("an empty stream has the bytes that the format fixes", () => {
  expect(lzma.compress(none)).toEqual(hex("fd377a585a000004e6d6b446 000000001cdf4421 1fb6f37d010000000004595a"));
});

test("a compressor takes pieces, and nothing after its flush", () => {
  const compressor = new lzma.LZMACompressor({ preset: 0 | lzma.PRESET_EXTREME });
  const parts = [compressor.compress(text.subarray(0, 9)), compressor.compress(text.subarray(9)), compressor.flush()];
  expect(lzma.decompress(concat(...parts))).toEqual(text);
  expect(() => compressor.flush()).toThrow(lzma.ValueError);
  expect(() => compressor.compress(text)).toThrow(lzma.ValueError);
});

test("a decompressor keeps its own copy of input that it holds back", () => {
  const input = lzma.compress(text, { preset: 0 });
  const decompressor = new lzma.LZMADecompressor();
  decompressor.decompress(input, 0);
  input.fill(0);
  expect(decompressor.decompress(none)).toEqual(text);
});

test("errors are xzkit's too, and keep their code", () => {
  expect(() => lzma.decompress(junk)).toThrow(LzmaError);
  expect(() => lzma.decompress(junk)).toThrow(expect.objectContaining({ name: "LZMAError", code: "FORMAT" }));
  expect(new lzma.EOFError("TRUNCATED", "")).not.toBeInstanceOf(lzma.LZMAError);
  expect(() => lzma.compress(text, { format: FORMAT_ALONE, level: 9 })).toThrow(/keyword argument "level"/);
});
