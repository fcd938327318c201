import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { open } from "@xzkit/python/node";
import { describe, expect, test } from "vitest";
import { hex, textBytes } from "../../../test/support/data.js";
import { has, python, scratchFolder } from "../../../test/support/tools.js";
import { bytesFromPython, lzma, testAsPython } from "./support.js";

const text = textBytes(20_000);

describe("as in Python", () => {
  if (!has("python3")) return test.skip("needs python3");
  const filters = [{ id: lzma.FILTER_LZMA2, preset: 0 }];
  const [alone, raw] = bytesFromPython([
    ["compress", text, lzma.FORMAT_ALONE, -1, 0],
    ["compress", text, lzma.FORMAT_RAW, -1, null, filters],
  ]);

  testAsPython({
    "arguments go by position, with or without keywords after them": [
      [["decompress", alone, lzma.FORMAT_ALONE]],
      [["decompress", alone, lzma.FORMAT_XZ]],
      [["decompress", alone, lzma.FORMAT_AUTO, 1000]],
      [["decompress", raw, lzma.FORMAT_RAW, null, filters]],
      [["decompress", raw, lzma.FORMAT_RAW, { filters }]],
      [["decompress", alone, lzma.FORMAT_ALONE, { format: lzma.FORMAT_ALONE }]],
      [["decompress", alone, 0, null, null, 0]],
      [["LZMADecompressor", lzma.FORMAT_ALONE], ["decompress", alone], ["eof"]],
      [["LZMACompressor", lzma.FORMAT_ALONE, lzma.CHECK_CRC32, 0, filters]],
    ],
  });

  test("compress takes its format by position", () => {
    expect(python("lzma.decompress(data, lzma.FORMAT_ALONE)", lzma.compress(text, lzma.FORMAT_ALONE, -1, 0))).toEqual(
      text,
    );
  });

  test("the helpers of zipfile give its properties", () => {
    const filter = { id: lzma.FILTER_LZMA1, lc: 1, lp: 2, pb: 3, dict_size: 1 << 16 };
    const properties = python(
      'lzma._encode_filter_properties({"id": lzma.FILTER_LZMA1, "lc": 1, "lp": 2, "pb": 3, "dict_size": 65536})',
    );
    expect(lzma._encode_filter_properties(filter)).toEqual(properties);
    expect(lzma._decode_filter_properties(lzma.FILTER_LZMA1, properties)).toEqual(filter);
    expect(() => lzma._decode_filter_properties(lzma.FILTER_LZMA1, hex("5d"))).toThrow(lzma.LZMAError);
  });
});

test("a file has the name and the mode that Python 3.13 gives it", () => {
  const path = join(scratchFolder(), "a.xz");
  writeFileSync(path, lzma.compress(text));
  const files = [open(path), open(path, "a"), lzma.open(new lzma.BytesIO(), "w")];
  expect(files.map(({ name, mode }) => [name, mode])).toEqual([
    [path, "rb"],
    [path, "wb"],
    [undefined, "wb"],
  ]);
  for (const file of files) file.close();
  expect(files[0].mode).toBe("rb");
  expect(() => files[0].name).toThrow(lzma.ValueError);
});

test("readinto1 fills the start of a buffer, and gives 0 only at the end", () => {
  const file = lzma.open(new lzma.BytesIO(lzma.compress(text)));
  const buffer = new Uint8Array(text.length + 1);
  for (let size = 0; size < text.length; ) {
    const count = file.readinto1(buffer.subarray(size, size + 7000));
    expect(count).toBeGreaterThan(0);
    size += count;
  }
  expect([file.readinto1(buffer), buffer.subarray(0, -1)]).toEqual([0, text]);
});
