import { describe, expect, it } from "vitest";
import { drive, expectBytes } from "../../../test/support/coding.js";
import { concat, hex, mixedBytes, randomBytes, textBytes, utf8 } from "../../../test/support/data.js";
import { has } from "../../../test/support/tools.js";
import { chunksOf, encode, encoderOf, xzDecode, xzEncode } from "./support.js";

const FINDERS = ["hc3", "hc4", "hc5", "hr5", "hr6", "bt2", "bt3", "bt4", "bt5"];
const SEARCHES = FINDERS.flatMap((mf) => ["fast", "normal", "thorough"].map((mode) => `mf=${mf},mode=${mode}`));

describe("the LZMA2 encoder", () => {
  it("writes known bytes", () => {
    expectBytes(encode("lzma2", new Uint8Array()), hex("00"));
    expectBytes(encode("lzma2", utf8("hi")), hex("01 0001 6869 00"));
  });

  it.each(["preset=1", "preset=6", "preset=1,dict=4KiB", "preset=6,dict=64KiB", "mode=thorough,dict=64KiB"])(
    "gives the same bytes with %s however it is fed, and whatever ran before",
    (options) => {
      const filter = `lzma2:${options}`;
      const data = mixedBytes(150_000);
      const whole = encode(filter, data);
      encode("lzma2:preset=4,lc=0", randomBytes(200_000));
      for (const [inputSize, outputSize] of [
        [1, 50_000],
        [4097, 1],
        [32_768, 777],
      ]) {
        expectBytes(drive(encoderOf(filter), data, { inputSize, outputSize }), whole);
      }
    },
  );

  it.each([1, 6])("stores what does not shrink, at preset %i", (preset) => {
    const packed = encode({ id: "lzma2", preset }, randomBytes(1 << 20));
    expect(chunksOf(packed).filter(({ control }) => control >= 0x80)).toEqual([]);
    expect(packed.length).toBeLessThan((1 << 20) * 1.0001);
  });

  it.each([1, 6])("finds noise that comes again, at preset %i", (preset) => {
    const noise = randomBytes(400_001);
    expect(encode({ id: "lzma2", preset }, concat(noise, randomBytes(300_000, 2), noise)).length).toBeLessThan(703_000);
  });

  it.each([1, 6])("reaches exactly one dictionary back, at preset %i", (preset) => {
    const sizeWithPeriod = (period) =>
      encode({ id: "lzma2", preset, dict_size: 8192 }, Buffer.alloc(period * 2, randomBytes(period))).length;
    expect(sizeWithPeriod(8192)).toBeLessThan(8600);
    expect(sizeWithPeriod(8193)).toBeGreaterThan(16_000);
  });
});

describe.skipIf(!has("xz"))("xz, on what the encoder wrote", () => {
  const expectXzReads = (filter, data, forXz = filter) => expectBytes(xzDecode(forXz, encode(filter, data)), data);

  it.each(SEARCHES)("decodes %s", (search) => {
    const data = mixedBytes(120_000, search.length);
    for (const effort of ["nice=2,depth=1", "nice=40", "nice=273,depth=100"]) {
      expectXzReads(`lzma2:dict=16KiB,${search},${effort}`, data, "lzma2:dict=16KiB");
    }
  });

  it.each(["lzma2", "lzma1"])("decodes %s with every lc, lp and pb that it takes", (name) => {
    const data = mixedBytes(20_000);
    for (let lc = 0; lc <= 4; lc++) {
      for (let lp = 0; lc + lp <= 4; lp++)
        expectXzReads(`${name}:preset=${3 + (lp & 1)},lc=${lc},lp=${lp},pb=${(lc + 2 * lp) % 5}`, data);
    }
  });

  it("makes records larger than the thorough mode does, which pays once for a distance that it uses twice", () => {
    // The later records copy earlier ones, but for two bytes. Their first twelve are common, and also lie nearer.
    const [data, choices] = [Buffer.from(randomBytes(120_000)), Buffer.from(randomBytes(6000, 2))];
    for (let at = 640; at < data.length; at += 40) {
      const source = 40 * (choices.readUInt16LE(at / 20) % (at < 40_000 ? 16 : 1000));
      data.copy(data, at, source, source + 12);
      if (at >= 40_000) data.copy(data, at + 14, source + 14, source + 40);
    }
    const filter = "lzma2:preset=9e,mode=thorough";
    expectXzReads(filter, data, "lzma2:preset=9e");
    expect(encode(filter, data).length).toBeLessThan(xzEncode("lzma2:preset=9e", data).length * 0.99);
  });

  it.each([1, 6])("decodes inputs of a few bytes, at preset %i", (preset) => {
    for (let size = 0; size < 12; size++)
      expectXzReads(`lzma1:preset=${preset}`, Buffer.alloc(size, size & 1 ? "\0" : "ab"));
  });

  it.each(["lzma2:preset=1,dict=70001", "lzma2:preset=4,dict=70001", "lzma1:preset=0"])(
    "decodes %s after the window has moved",
    (filter) => expectXzReads(filter, mixedBytes(5 << 20)),
  );

  it.each([1, 6])("decodes chunks that fill up with input before output, at preset %i", (preset) => {
    expectXzReads(`lzma2:preset=${preset}`, concat(new Uint8Array(5 << 20), Buffer.alloc(3 << 20, textBytes(999))));
  });

  it.each([1, 6])("decodes stored chunks between packed ones, at preset %i", (preset) => {
    const data = concat(randomBytes(200_000), textBytes(400_000), randomBytes(300_000, 2), textBytes(100_000));
    const packed = encode(`lzma2:preset=${preset}`, data);
    expect(new Set(chunksOf(packed).map(({ control }) => control))).toEqual(new Set([0x01, 0x02, 0x80, 0xa0, 0xc0]));
    expectBytes(xzDecode(`lzma2:preset=${preset}`, packed), data);
  });

  it.each(["0", "1", "2", "3", "4", "5", "6", "9", "0e", "9e"])(
    "makes it no more than a hundredth smaller at preset %s",
    (preset) => {
      const filter = `lzma2:preset=${preset}`;
      const data = concat(textBytes(200_000), mixedBytes(100_000));
      const packed = encode(filter, data);
      expectBytes(xzDecode(filter, packed), data);
      expect(packed.length).toBeLessThan(xzEncode(filter, data).length * 1.01);
    },
  );
});
