import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { encodeProperties } from "@xzkit/core";
import { describe, expect, it } from "vitest";
import { errorOf, expectBytes, tryDrive } from "../../../test/support/coding.js";
import { concat, hex, mixedBytes, textBytes } from "../../../test/support/data.js";
import { has, run, scratchFolder, xz } from "../../../test/support/tools.js";
import { decode, decoderOf, encode, registry } from "./support.js";

const text = textBytes(5000);
const lzma1 = (options = {}) => ({ id: "lzma1", ...options });

/** Puts the header of a .lzma file before raw data, for the tools. */
function asFile(filter, packed, size) {
  const sizeField = new Uint8Array(BigInt64Array.of(BigInt(size ?? -1)).buffer);
  return concat(encodeProperties(filter, { registry }), sizeField, packed);
}

describe("LZMA1's size and end marker", () => {
  it("give known bytes for no data", () => {
    expectBytes(encode(lzma1(), new Uint8Array()), hex("00 83 ff fb ff ff c0 00 00 00"));
    expectBytes(encode(lzma1({ size: 0 }), new Uint8Array()), hex("00 00 00 00 00"));
  });

  it.each([0, 1, 5000])("are independent, for %i bytes", (size) => {
    const data = text.subarray(0, size);
    const [marked, bare] = [encode(lzma1(), data), encode(lzma1({ end_marker: false }), data)];
    expect(bare.length).toBeLessThan(marked.length);
    expectBytes(encode(lzma1({ size }), data), bare);
    expectBytes(encode(lzma1({ size, end_marker: true }), data), marked);
    for (const packed of [marked, bare]) {
      for (const inputSize of [1, Infinity]) {
        const result = tryDrive(decoderOf(lzma1({ size })), concat(packed, [1, 2, 3]), { inputSize });
        expect(result).toEqual({ output: data, consumed: packed.length, error: undefined });
      }
    }
  });

  it.skipIf(!has("xz"))("are read by xz in each form", () => {
    for (const options of [{}, { size: 5000 }, { size: 5000, end_marker: true }]) {
      expectBytes(xz(["-d", "-Flzma"], asFile(lzma1(), encode(lzma1(options), text), options.size)), text);
    }
  });

  it.each([0, 4000, 4999, 5001])("name both sizes when the stated one, %i, is wrong", (size) => {
    const { output, error } = tryDrive(decoderOf(lzma1({ size })), encode(lzma1(), text));
    expect(error).toMatchObject({
      code: "CORRUPT",
      reason: `The LZMA data holds 5000 bytes, but its stated size is ${size}`,
    });
    expectBytes(output, text.subarray(0, size));
  });

  it("cannot both be missing", () => {
    const { output, error } = tryDrive(decoderOf(lzma1()), encode(lzma1({ end_marker: false }), text));
    expect(error).toMatchObject({ code: "TRUNCATED", message: expect.stringContaining("size") });
    expectBytes(output, text);
  });

  it.each([4999, 5001])("are not written for a size of %i that the input does not have", (size) => {
    expect(errorOf(() => encode(lzma1({ size }), text)).message).toContain(`stated as ${size}, but 5000 bytes came`);
  });
});

describe.skipIf(!has("7zz"))("LZMA1 beyond xz's limit on lc + lp", () => {
  const data = mixedBytes(60_000);

  it.each([
    [8, 0],
    [5, 2],
    [8, 4],
  ])("works both ways with 7-Zip at lc=%i and lp=%i", (lc, lp) => {
    const folder = scratchFolder();
    const filter = lzma1({ lc, lp, dict_size: 1 << 16, size: data.length });
    writeFileSync(join(folder, "ours.lzma"), asFile(filter, encode(filter, data), data.length));
    expectBytes(run("7zz", ["e", "-so", "-tlzma", join(folder, "ours.lzma")]), data);

    writeFileSync(join(folder, "data"), data);
    run("7zz", ["a", "-mhc=off", "-mf=off", `-m0=LZMA:d=64k:lc=${lc}:lp=${lp}`, "theirs.7z", "data"], undefined, {
      cwd: folder,
    });
    const archive = readFileSync(join(folder, "theirs.7z"));
    expectBytes(decode(filter, archive.subarray(32, 32 + archive.readUInt32LE(12))), data);
  });
});
