import { compressSync, decompressInto, decompressIntoSync } from "@xzkit/core";
import { describe, expect, it } from "vitest";
import { expectBytes } from "../../../test/support/coding.js";
import { concat, utf8 } from "../../../test/support/data.js";
import { bomb, HELLO_XZ, options, packed, text } from "./stream-support.js";

describe.each([
  ["decompressIntoSync", async (...args) => decompressIntoSync(...args)],
  ["decompressInto", decompressInto],
])("%s", (_, decode) => {
  it("fills the start of a view, and nothing around it", async () => {
    const memory = utf8("..........");
    expect(await decode(HELLO_XZ, new DataView(memory.buffer, 2, 7), options)).toBe(5);
    expect(memory).toEqual(utf8("..hello..."));
  });

  it.each(["xz", "lzma", "zip-lzma"])("takes an exact fit of %s, and refuses one byte less", async (format) => {
    const settings = { ...options, format };
    const file = compressSync(text, settings);
    const output = new Uint8Array(text.length);
    expect(await decode(file, output, settings)).toBe(text.length);
    expectBytes(output, text);
    await expect(decode(file, output.subarray(1), settings)).rejects.toMatchObject({ code: "OUTPUT_LIMIT" });
    expect(await decode(compressSync("", settings), new ArrayBuffer(0), settings)).toBe(0);
  });

  it("verifies what follows an exact fit", async () => {
    const output = new Uint8Array(text.length);
    await expect(decode(packed.subarray(0, -1), output, options)).rejects.toMatchObject({ code: "TRUNCATED" });
    await expect(decode(concat(packed, [1]), output, options)).rejects.toMatchObject({ code: "TRAILING_DATA" });
  });

  it("stops at the end of the buffer, and frees the decoder", async () => {
    const { seen, options } = bomb();
    await expect(decode(Uint8Array.of(1), new Uint8Array(9), options)).rejects.toThrow("buffer of 9 bytes");
    expect(seen).toEqual({ written: 10, disposals: 1 });
  });

  it("refuses a buffer that overlaps the input, and takes one beside it", async () => {
    const memory = concat(HELLO_XZ, new Uint8Array(5));
    await expect(decode(memory.subarray(0, -5), memory.subarray(-6), options)).rejects.toThrow("overlaps");
    expect(await decode(memory.subarray(0, -5), memory.subarray(-5), options)).toBe(5);
  });
});
