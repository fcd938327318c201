import { compressSync, createDecoder, createRegistry, decompress, decompressChunks, decompressSync } from "@xzkit/core";
import { lzma1DecodeOnlyFilter, lzma1Filter } from "@xzkit/lzma2";
import { describe, expect, it } from "vitest";
import { collect, errorOf, expectBytes, tryDrive } from "../../../test/support/coding.js";
import { concat, hex, mixedBytes, utf8 } from "../../../test/support/data.js";
import { has, run } from "../../../test/support/tools.js";
import { lzipContainer } from "../src/index.js";
import { registry } from "./support.js";

/** What lzip 1.23 makes of the text. */
const MEMBER = hex("4c5a4950010c00241949986f0540af7fffffe00800001635963106000000000000002a00000000000000");
const TEXT = utf8("Hello\n");
const changed = (at, byte) => MEMBER.with(at, byte);
const failure = (file, options = {}) => errorOf(() => decompressSync(file, { registry, ...options }));

describe("reading .lz", () => {
  it.skipIf(!has("lzip"))("decodes lzip's members of several levels", async () => {
    const data = mixedBytes(100_000);
    const file = concat(run("lzip", ["-0"], data), run("lzip", ["-9", "-s20KiB"], data));
    expectBytes(await decompress(file, { registry }), concat(data, data));
  });

  it("takes every proper prefix for a cut file, except the end of a member", () => {
    const file = concat(MEMBER, MEMBER);
    for (let size = 0; size < file.length; size++) {
      if (size !== MEMBER.length) expect(failure(file.subarray(0, size)).code).toBe("TRUNCATED");
    }
  });

  it("stops after one member without concatenated", () => {
    const { output, consumed } = tryDrive(createDecoder({ registry, concatenated: false }), concat(MEMBER, MEMBER));
    expect([output, consumed]).toEqual([TEXT, MEMBER.length]);
  });

  it.each(["x", "LZx", "a longer remark"])("skips the trailing %j with a warning, unless told not to", async (rest) => {
    const file = concat(MEMBER, utf8(rest));
    const warnings = [];
    const options = { registry, onWarning: (warning) => warnings.push(warning) };
    const verdict = { code: "TRAILING_DATA", offset: MEMBER.length };
    const singleBytes = Array.from(file, (byte) => Uint8Array.of(byte));
    expect(decompressSync(file, options)).toEqual(TEXT);
    expect(await collect(decompressChunks(singleBytes, options))).toEqual(TEXT);
    expect(warnings).toMatchObject([verdict, verdict]);
    expect(failure(file, { trailing: "error" })).toMatchObject(verdict);
  });

  it("does not take a member with a damaged magic byte for trailing data", () => {
    expect(failure(concat(MEMBER, changed(1, 0))).message).toMatch(/Member 2 has damaged magic/);
  });

  it("refuses a member whose version has become 0, wherever it stands", () => {
    const damaged = changed(4, 0);
    const files = [damaged, concat(damaged, MEMBER), concat(MEMBER, damaged, MEMBER)];
    expect(files.map((file) => failure(file))).toMatchObject(
      [0, 0, MEMBER.length].map((offset) => ({ code: "CORRUPT", offset })),
    );
    const version0 = damaged.subarray(0, -8);
    expect(decompressSync(concat(version0, MEMBER, version0, utf8("a remark")), { registry })).toEqual(
      concat(TEXT, TEXT, TEXT),
    );
  });

  it("refuses a member with two damaged magic bytes, as lzip does", () => {
    expect(failure(concat(MEMBER, changed(1, 0).with(2, 0))).message).toMatch(/Member 2 has damaged magic/);
  });

  it("gives no short result for any flipped bit of two members", () => {
    const file = concat(MEMBER, MEMBER);
    for (let bit = 0; bit < 8 * file.length; bit++) {
      const { output, error } = tryDrive(
        createDecoder({ registry }),
        file.with(bit >> 3, file[bit >> 3] ^ (1 << (bit & 7))),
      );
      if (!error) expect(output).toEqual(concat(TEXT, TEXT));
    }
  });

  it("skips the CRC32 with ignoreCheck, but never the sizes", () => {
    expect(failure(changed(-20, 0)).code).toBe("CHECK");
    expect(decompressSync(changed(-20, 0), { registry, ignoreCheck: true })).toEqual(TEXT);
    expect(failure(changed(-16, 7), { ignoreCheck: true }).message).toMatch(/decodes to 6 bytes.*states 7/);
  });

  it("holds every member to the memlimit", () => {
    const error = failure(concat(MEMBER, changed(5, 29)), { memlimit: 8 << 20 });
    expect(error).toMatchObject({ code: "MEMLIMIT", message: expect.stringContaining("Member 2") });
  });

  it("names another format", () => {
    expect(failure(hex("1f8b0800000000"), { format: "lzip" }).message).toMatch(/not in the lzip format.*gzip/);
  });

  it("works with the decode-only LZMA1, and says when CRC32 is missing", () => {
    const small = createRegistry().registerFilter(lzma1DecodeOnlyFilter).registerContainer(lzipContainer);
    expect(failure(MEMBER, { registry: small }).message).toMatch(/needs the check crc32/);
    expect(decompressSync(MEMBER, { registry: small, ignoreCheck: "unknown" })).toEqual(TEXT);
    const writing = createRegistry().registerFilter(lzma1Filter).registerContainer(lzipContainer);
    const error = errorOf(() => compressSync(TEXT, { registry: writing, format: "lzip" }));
    expect(error).toMatchObject({ code: "UNSUPPORTED", message: expect.stringContaining("needs the check crc32") });
  });
});
