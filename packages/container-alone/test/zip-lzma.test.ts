import { compressSync, createDecoder, decompressSync } from "@xzkit/core";
import { describe, expect, it } from "vitest";
import { drive, errorOf, expectBytes, tryDrive } from "../../../test/support/coding.js";
import { concat, hex, mixedBytes, textBytes, utf8 } from "../../../test/support/data.js";
import { has, python } from "../../../test/support/tools.js";
import { registry } from "./support.js";

const options = { registry, format: "zip-lzma" };
const sized = (size) => ({ ...options, filters: [{ id: "lzma1", size }] });
const text = utf8("hello hello hello\n".repeat(6));
// The text's entries in archives made by 7-Zip.
const MARKED = hex("1a02 0500 5d00100000 00 341949ee8de94f7e21ece3b2170afffffdd35000");
const UNMARKED = hex("1a02 0500 5d00100000 00 341949ee8de94f7e21ece3ad51e000");

describe.each([
  ["with a marker", MARKED],
  ["without a marker", UNMARKED],
])("an entry %s", (_, entry) => {
  it("decodes with and without its size", () => {
    expect(decompressSync(entry, options)).toEqual(text);
    expect(decompressSync(entry, sized(text.length))).toEqual(text);
    expect(drive(createDecoder(options), entry, { inputSize: 1, outputSize: 1 })).toEqual(text);
  });

  it("is truncated at every prefix", () => {
    for (let size = 0; size < entry.length; size++) {
      expect(errorOf(() => decompressSync(entry.subarray(0, size), options)).code).toBe("TRUNCATED");
    }
  });

  it("fails with a size that is too small", () => {
    expect(errorOf(() => decompressSync(entry, sized(text.length - 1))).code).toBe("CORRUPT");
  });
});

describe("an entry with neither marker nor size", () => {
  const unmarked = (data) => compressSync(data, { ...options, filters: "lzma1:preset=0,end_marker=false" });

  it("decodes exactly, or asks for the size", () => {
    const outcomes = new Set();
    const source = mixedBytes(6000);
    for (let size = 0; size < source.length; size += 37) {
      const data = source.subarray(0, size);
      const { output, error } = tryDrive(createDecoder(options), unmarked(data));
      if (error) expect(error.message).toContain("pass the entry's size");
      else expectBytes(output, data);
      outcomes.add(error?.code ?? "decoded");
    }
    expect(outcomes).toContain("decoded");
  });

  it("asks for the size where it ends in a null byte", () => {
    const data = concat(textBytes(500), [0]);
    expect(errorOf(() => decompressSync(unmarked(data), options)).message).toContain("size");
    expectBytes(decompressSync(unmarked(data), sized(data.length)), data);
  });
});

it.skipIf(!has("python3"))("Python's zipfile reads what is written, to its marker", () => {
  const data = mixedBytes(50_000);
  const expression = '(d := __import__("zipfile").LZMADecompressor()).decompress(data) + bytes([d.eof])';
  expectBytes(python(expression, compressSync(data, options)), concat(data, [1]));
});

it("names a whole archive that is handed over in place of an entry", () => {
  const error = errorOf(() => decompressSync(hex("504b0304 3f00 0200 0e00 6e78"), options));
  expect(error).toMatchObject({ code: "FORMAT", message: expect.stringContaining("zip archive") });
});
