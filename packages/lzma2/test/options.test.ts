import { decodeProperties, encodeProperties, PRESET_EXTREME } from "@xzkit/core";
import { describe, expect, it } from "vitest";
import { errorOf, expectBytes } from "../../../test/support/coding.js";
import { hex, textBytes } from "../../../test/support/data.js";
import { has, python } from "../../../test/support/tools.js";
import { FILTER_LZMA1, FILTER_LZMA2, MF_BT3, MODE_FAST } from "../src/index.js";
import { encode, registry } from "./support.js";

const text = textBytes(30_000);
const lzma2 = (options) => ({ id: "lzma2", ...options });

describe("the options", () => {
  it("take Python's numbers and xz's names alike", () => {
    expectBytes(encode(lzma2({ mf: MF_BT3, mode: MODE_FAST }), text), encode("lzma2:mf=bt3,mode=fast", text));
    expectBytes(encode(lzma2({ preset: 7 | PRESET_EXTREME }), text), encode("lzma2:preset=7e", text));
  });

  it("each change the search", () => {
    const variants = ["", "mf=hc3", "mf=hc4", "mode=fast", "nice=5", "depth=1", "dict=4KiB", "lc=0", "lp=1", "pb=0"];
    const outputs = variants.map((variant) => Buffer.from(encode(`lzma2:${variant}`, text)).toString("hex"));
    expect(new Set(outputs).size).toBe(variants.length);
  });

  it.each([
    [{ dictSize: 1 << 20 }, "filters[0].dictSize: unknown option of lzma2; did you mean dict_size?"],
    [{ dict_size: 4095 }, "filters[0].dict_size: expected at least 4096, got 4095"],
    [{ dict_size: 2 ** 31 }, "the encoder takes at most 1.5 GiB"],
    [{ lp: 2 }, "lc + lp is at most 4"],
    [{ nice_len: 274 }, "expected at most 273"],
    [{ mf: "bt9" }, '"hc3", "hc4"'],
    [{ preset: 10 }, "expected 0 to 9"],
    [{ preset_dict: "text" }, "expected a Uint8Array"],
    [{ size: 5 }, "unknown option of lzma2"],
  ])("refuse %o", (options, message) => {
    expect(errorOf(() => encode(lzma2(options), text))).toMatchObject({
      code: "OPTIONS",
      message: expect.stringContaining(message),
    });
  });
});

describe("the properties", () => {
  it("round LZMA2's dictionary up to a size that they can hold", () => {
    const codeOf = (dict_size) => encodeProperties(lzma2({ dict_size }), { registry })[0];
    expect([4096, 4097, 6144, 8 << 20, 1536 << 20, 2 ** 32 - 1].map(codeOf)).toEqual([0, 1, 1, 22, 37, 40]);
    expect(decodeProperties(FILTER_LZMA2, hex("28"), { registry })).toMatchObject({ dict_size: 2 ** 32 - 1 });
  });

  it("read LZMA1's five bytes, with a dictionary of at least 4 KiB", () => {
    expect(decodeProperties(FILTER_LZMA1, hex("e0 01000000"), { registry })).toMatchObject({
      lc: 8,
      lp: 4,
      pb: 4,
      dict_size: 4096,
    });
  });

  it.each([
    [FILTER_LZMA2, "29"],
    [FILTER_LZMA2, "40"],
    [FILTER_LZMA2, "80"],
    [FILTER_LZMA2, ""],
    [FILTER_LZMA1, "e1 00000100"],
    [FILTER_LZMA1, "5d 0000"],
  ])("of filter %s are not %s", (id, bytes) => {
    expect(errorOf(() => decodeProperties(id, hex(bytes), { registry })).code).toBe("UNSUPPORTED");
  });

  it.each([
    [FILTER_LZMA2, "expected 1 byte, got 2"],
    [FILTER_LZMA1, "expected 5 bytes, got 2"],
  ])("of filter %s name their size when it is wrong", (id, message) => {
    expect(errorOf(() => decodeProperties(id, hex("0000"), { registry })).message).toContain(message);
  });

  it.skipIf(!has("python3"))("are Python's for every preset", () => {
    const ours = [FILTER_LZMA1, FILTER_LZMA2].flatMap((id) =>
      Array.from({ length: 10 }, (_, preset) => encodeProperties({ id, preset }, { registry })),
    );
    const each = 'lzma._encode_filter_properties({"id": i, "preset": p})';
    expectBytes(
      Buffer.concat(ours),
      python(`b"".join(${each} for i in (lzma.FILTER_LZMA1, lzma.FILTER_LZMA2) for p in range(10))`),
    );
  });
});
