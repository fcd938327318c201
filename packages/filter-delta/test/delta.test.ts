import { createRegistry, decodeProperties, encodeProperties } from "@xzkit/core";
import { describe, expect, it } from "vitest";
import { drive, errorOf, expectBytes } from "../../../test/support/coding.js";
import { concat, hex, randomBytes } from "../../../test/support/data.js";
import { has, xz } from "../../../test/support/tools.js";
import { deltaFilter, FILTER_DELTA } from "../src/index.js";

const encoder = (dist) => deltaFilter.encoder.create({ dist }, {});
const decoder = (dist) => deltaFilter.decoder.create({ dist }, {});
const differences = (data, dist) => data.map((byte, at) => byte - (at < dist ? 0 : data[at - dist]));

describe("coding", () => {
  it("gives known bytes", () => {
    expect(drive(encoder(2), hex("a1b1 a2b3 a3b5 00b7"))).toEqual(hex("a1b1 0102 0102 5d02"));
    expect(drive(decoder(2), hex("a1b1 0102 0102 5d02"))).toEqual(hex("a1b1 a2b3 a3b5 00b7"));
  });

  it("follows the definition at every distance", () => {
    const data = randomBytes(40_001);
    for (let dist = 1; dist <= 256; dist++) {
      const filtered = differences(data, dist);
      expectBytes(drive(encoder(dist), data), filtered);
      expectBytes(drive(decoder(dist), filtered), data);
    }
  });

  it.each([1, 3, 7, 8, 15, 16, 17, 100, 256])("gives the same bytes for any chunking at distance %i", (dist) => {
    const data = randomBytes(1500, dist);
    const filtered = differences(data, dist);
    for (const [inputSize, outputSize] of [
      [1, 1],
      [5, 999],
      [17, 3],
      [255, 256],
    ]) {
      expectBytes(drive(encoder(dist), data, { inputSize, outputSize }), filtered);
      expectBytes(drive(decoder(dist), filtered, { inputSize, outputSize }), data);
    }
  });

  it("sync-flushes everything, and keeps its history while other coders run", () => {
    const data = randomBytes(1000);
    const coder = encoder(4);
    expect(coder.canSyncFlush).toBe(true);
    const first = drive(coder, data.subarray(0, 333), { action: "sync-flush" });
    expect(first.length).toBe(333);
    drive(encoder(4), randomBytes(500, 2));
    expectBytes(concat(first, drive(coder, data.subarray(333))), differences(data, 4));
  });
});

describe("options", () => {
  const inRegistry = { registry: createRegistry().registerFilter(deltaFilter) };

  it("stores the distance less one", () => {
    expect(encodeProperties({ id: "delta" }, inRegistry)).toEqual(hex("00"));
    expect(encodeProperties({ id: FILTER_DELTA, dist: 256 }, inRegistry)).toEqual(hex("ff"));
    expect(decodeProperties(3, hex("03"), inRegistry)).toEqual({ id: 3n, dist: 4 });
  });

  it.each([0, 257, 1.5, "4"])("refuses the distance %j", (dist) => {
    const error = errorOf(() => encodeProperties({ id: "delta", dist }, inRegistry));
    expect(error).toMatchObject({ code: "OPTIONS", message: expect.stringContaining("dist") });
  });

  it.each(["", "0000"])("refuses the properties %j", (bytes) => {
    expect(errorOf(() => decodeProperties("delta", hex(bytes), inRegistry)).code).toBe("UNSUPPORTED");
  });
});

describe.skipIf(!has("xz"))("against xz", () => {
  it.each([1, 2, 3, 4, 12, 33, 256])("gives its bytes at distance %i", (dist) => {
    const data = randomBytes(100_003, dist);
    const packed = xz(["-Fraw", `--delta=dist=${dist}`, "--lzma2=preset=0"], data);
    const filtered = xz(["-d", "-Fraw", "--lzma2=preset=0"], packed);
    expectBytes(drive(encoder(dist), data), filtered);
    expectBytes(drive(decoder(dist), filtered), data);
  });
});
