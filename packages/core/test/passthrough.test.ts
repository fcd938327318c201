import { compressSync, createDecoder, decompressSync } from "@xzkit/core";
import { expect, it } from "vitest";
import { drive, errorOf, expectBytes } from "../../../test/support/coding.js";
import { hex, utf8 } from "../../../test/support/data.js";
import { HELLO, HELLO_XZ, registry, text } from "./stream-support.js";

const options = { registry, passthrough: true };

it.each([
  ["text", text.subarray(0, 200)],
  ["nothing", utf8("")],
  ["the first byte of a .lzma header", utf8("]")],
  ["less than the magic bytes of .xz", HELLO_XZ.subarray(0, 5)],
  ["gzip", hex("1f8b0800000000000003 0300 00000000 00000000")],
])("hands %s on unchanged, however it is cut", (_, input) => {
  expectBytes(decompressSync(input, options), input);
  const decoder = createDecoder(options);
  expectBytes(drive(decoder, input, { inputSize: 1, outputSize: 1 }), input);
  expect(decoder).toMatchObject({ format: "passthrough", bytesIn: input.length });
});

it("still decodes what is compressed, and still refuses it when it is cut short", () => {
  expect(decompressSync(HELLO_XZ, options)).toEqual(HELLO);
  expect(errorOf(() => decompressSync(HELLO_XZ.subarray(0, 6), options)).code).toBe("TRUNCATED");
});

it("with a format, decodes that format alone", () => {
  const lzma = compressSync(HELLO, { registry, format: "lzma", preset: 0 });
  expect(decompressSync(lzma, { ...options, format: "xz" })).toEqual(lzma);
  expect(decompressSync(lzma, { ...options, format: "lzma" })).toEqual(HELLO);
});

it("refuses a format that cannot be recognised", () => {
  const error = errorOf(() => createDecoder({ ...options, format: "raw", filters: "lzma2" }));
  expect(error.message).toContain("options.passthrough");
});
