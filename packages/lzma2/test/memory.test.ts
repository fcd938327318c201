import { decoderMemusage, encoderMemusage, KernelInstance } from "@xzkit/core";
import { afterEach, describe, expect, it, vi } from "vitest";
import { drive, errorOf } from "../../../test/support/coding.js";
import { textBytes } from "../../../test/support/data.js";
import { decode, encode, encoderOf, raw } from "./support.js";

afterEach(() => vi.restoreAllMocks());

/** The largest memory that `action` asks a kernel for, in whole pages. Pooled instances could hide their growth. */
function reservedBy(action) {
  const reserve = vi.spyOn(KernelInstance.prototype, "reserve");
  action();
  const largest = Math.max(...reserve.mock.calls.map(([size]) => size));
  reserve.mockRestore();
  return Math.ceil(largest / 65536) * 65536;
}

describe("memory", () => {
  it.each([
    "lzma2:preset=0",
    "lzma2:preset=0e,mode=thorough",
    "lzma2:preset=1",
    "lzma2:dict=1MiB",
    "lzma1:dict=2MiB,lc=8,lp=4",
  ])("of %s is no more than reported", (filter) => {
    const data = Buffer.alloc(6 << 20, textBytes(5000));
    let packed: Uint8Array;
    const encoding = reservedBy(() => (packed = encode(filter, data)));
    expect(encoding).toBeLessThanOrEqual(encoderMemusage(raw(filter)));
    expect(encoding).toBeGreaterThan(encoderMemusage(raw(filter)) * 0.85);
    expect(reservedBy(() => decode(filter, packed))).toBeLessThanOrEqual(decoderMemusage(raw(filter)));
  });

  it("follows a small input, not a large dictionary", () => {
    const data = textBytes(100_000);
    let packed: Uint8Array;
    expect(reservedBy(() => (packed = encode("lzma2:dict=1536MiB", data)))).toBeLessThan(6 << 20);
    expect(reservedBy(() => decode({ id: "lzma2", dict_size: 2 ** 32 - 1 }, packed))).toBeLessThan(1 << 20);
  });

  it("follows a stream that flushes early", () => {
    const flushed = () => drive(encoderOf("lzma2:preset=9"), textBytes(100_000), { action: "sync-flush" });
    expect(reservedBy(flushed)).toBeLessThan(5 << 20);
  });

  // The column CompMem of xz's manual.
  it.each([
    ...[3, 9, 17, 32, 48, 94, 94, 186, 370, 674].map((mebibytes, level) => [`${level}`, mebibytes]),
    ...[4, 13, 25, 48, 48, 94, 94, 186, 370, 674].map((mebibytes, level) => [`${level}e`, mebibytes]),
  ])("of preset %s is within xz's %i MiB", (preset, mebibytes) => {
    expect(encoderMemusage({ ...raw(`lzma2:preset=${preset}`), threads: 1 })).toBeLessThanOrEqual(mebibytes << 20);
  });

  it("names the largest dictionary that fits, once the tables are needed in full", () => {
    const flushed = (filter) => drive(encoderOf(filter), textBytes(10), { action: "sync-flush" });
    const { code, message } = errorOf(() => flushed("lzma2:dict=1GiB"));
    const largest = Number(/the largest dictionary that does is (\d+) MiB/.exec(message)[1]);
    expect(code).toBe("OPTIONS");
    expect(flushed(`lzma2:dict=${largest}MiB`)).toHaveLength(13);
    expect(errorOf(() => flushed(`lzma2:dict=${largest + 1}MiB`)).code).toBe("OPTIONS");
  });
});
