import { compressSync, createRegistry, decoderMemusage, decompressSync, encoderMemusage } from "@xzkit/core";
import { describe, expect, it } from "vitest";
import { errorOf, expectBytes, tryDrive } from "../../../test/support/coding.js";
import { concat, hex, utf8 } from "../../../test/support/data.js";
import { xzContainer } from "../../container-xz/src/index.js";
import { deltaFilter } from "../../filter-delta/src/index.js";
import { decoderKernel } from "../src/decoder/kernel.js";
import { encoderKernel } from "../src/encoder/kernel.js";
import { bz2Container } from "../src/index.js";
import { decode, decoderOf, EMPTY_FILE, encode, HELLO, HELLO_FILE, raw, registry } from "./support.js";

describe("what follows a stream", () => {
  it("is read if it is another stream", () => {
    const file = concat(HELLO_FILE, EMPTY_FILE, encode(HELLO, { preset: 1 }));
    expectBytes(decode(file), concat(HELLO, HELLO));
    expectBytes(tryDrive(decoderOf(), file, { inputSize: 1 }).output, concat(HELLO, HELLO));
  });

  it("is left alone without concatenated", () => {
    const { output, consumed } = tryDrive(decoderOf({ concatenated: false }), concat(HELLO_FILE, HELLO_FILE));
    expectBytes(output, HELLO);
    expect(consumed).toBe(HELLO_FILE.length);
  });

  it.each(["junk", "BZip", "BZh0", "\0\0\0\0"])("is an error or a warning if it is %j", (junk) => {
    const file = concat(HELLO_FILE, utf8(junk));
    const place = { code: "TRAILING_DATA", offset: HELLO_FILE.length };
    expect(errorOf(() => decode(file))).toMatchObject(place);
    const warnings = [];
    expectBytes(decode(file, { trailing: "ignore", onWarning: (warning) => warnings.push(warning) }), HELLO);
    expect(warnings).toMatchObject([place]);
  });

  it("is handed back if it only began like a stream", () => {
    const decoder = decoderOf({ trailing: "ignore" });
    tryDrive(decoder, concat(HELLO_FILE, utf8("BZip")), { inputSize: 1 });
    expectBytes(decoder.overread, utf8("BZ"));
    expect(decoder.bytesIn).toBe(HELLO_FILE.length);
  });

  it("is an error if it is a stream cut short", () => {
    expect(errorOf(() => decode(concat(HELLO_FILE, utf8("BZ")))).code).toBe("TRUNCATED");
    expect(errorOf(() => decode(concat(HELLO_FILE, utf8("BZh91")), { trailing: "ignore" })).code).toBe("TRUNCATED");
  });
});

describe("options", () => {
  it("takes the block size from the preset or the filter", () => {
    const levelWith = (options) => String.fromCharCode(encode(HELLO, options)[3]);
    expect([0, 1, "5", "9e", undefined].map((preset) => levelWith({ preset })).join("")).toBe("11596");
    expect(["bzip2", "bzip2:level=3"].map((filters) => levelWith({ filters })).join("")).toBe("93");
  });

  it.each([
    { filters: "bzip2:level=0" },
    { filters: "bzip2:level=10" },
    { filters: "delta bzip2" },
    { blockSize: 1e6 },
  ])("refuses %j", (options) => {
    const child = registry.child();
    child.registerFilter(deltaFilter);
    expect(errorOf(() => encode(HELLO, { ...options, registry: child })).code).toBe("OPTIONS");
  });

  it("refuses to write bzip2 into .xz", () => {
    const child = registry.child();
    child.registerContainer(xzContainer);
    const error = errorOf(() => compressSync(HELLO, { registry: child, format: "xz", filters: "bzip2" }));
    expect(error.code).toBe("OPTIONS");
    expect(error.message).toMatch(/bzip2.*\.xz|\.xz.*bzip2/);
  });

  it("says so if the filter is not registered", () => {
    const bare = createRegistry();
    bare.registerContainer(bz2Container);
    expect(errorOf(() => decode(HELLO_FILE, { registry: bare })).message).toMatch(/is not registered/);
  });

  it("names another format", () => {
    const error = errorOf(() => decode(hex("1f8b0800"), { format: "bz2" }));
    expect(error).toMatchObject({ code: "FORMAT", message: expect.stringContaining("gzip") });
  });
});

describe("memory", () => {
  it("holds every stream to memlimit by its own level", () => {
    const small = encode(HELLO, { preset: 1 });
    const memlimit = decoderMemusage({ registry, preset: 1 });
    expectBytes(decode(small, { memlimit }), HELLO);
    expect(errorOf(() => decode(concat(small, HELLO_FILE), { memlimit })).code).toBe("MEMLIMIT");
  });

  it("holds raw data to the level that its need was declared for", () => {
    expect(errorOf(() => decompressSync(HELLO_FILE, raw({ level: 8 }))).message).toMatch(/has level 9/);
  });

  it.each([
    ["encoder", encoderKernel, encoderMemusage],
    ["decoder", decoderKernel, decoderMemusage],
  ])("declares what the %s's kernel takes", (_side, kernel, memusage) => {
    for (let level = 1; level <= 9; level++) {
      const taken = Math.ceil(kernel.shared.exports.memoryFor(level * 100_000) / 65536) * 65536;
      expect(memusage(raw({ level }))).toBeGreaterThanOrEqual(taken);
      expect(memusage(raw({ level }))).toBeLessThan(1.1 * taken);
    }
  });
});
