import { describe, expect, it } from "vitest";
import { KINDS } from "../../../bench/src/kinds.js";
import { expectBytes } from "../../../test/support/coding.js";
import { has } from "../../../test/support/tools.js";
import { encode, xzDecode, xzEncode } from "./support.js";

describe.skipIf(!has("xz"))("the benchmark's kinds of data", () => {
  it.each(Object.keys(KINDS))("are read by xz at every search: %s", (kind) => {
    const data = KINDS[kind](300_000);
    for (const preset of [0, 3, 4, 6, "6e", "6e,mode=thorough"]) {
      const filter = `lzma2:preset=${preset}`;
      expectBytes(xzDecode("lzma2", encode(filter, data)), data);
    }
  });

  it.each([
    ["counters", 0],
    ["counters", 1],
    ["server log", 3],
    ["scattered bytes", 3],
    ["Thue-Morse word", 3],
    ["runs", 3],
    ["runs", 6],
    ["DNA", 4],
    ["DNA", 5],
    ["floats", 3],
    ["counters", 4],
    ["decimal numbers", 4],
    ["decimal numbers", 5],
    ["decimal numbers", 6],
  ])("are within a fiftieth of xz's size: %s at preset %i", (kind, preset) => {
    const [filter, data] = [`lzma2:preset=${preset}`, KINDS[kind](2 << 20)];
    const packed = encode(filter, data);
    expectBytes(xzDecode(filter, packed), data);
    expect(packed.length).toBeLessThan(xzEncode(filter, data).length * 1.02);
  });
});
