import * as parts from "@xzkit/container-xz/parts";
import { describe, expect, it } from "vitest";
import { errorOf, expectBytes } from "../../../test/support/coding.js";
import { concat, hex, textBytes } from "../../../test/support/data.js";
import { has, xz } from "../../../test/support/tools.js";
import "../../bundle/src/standard.js";

const { XzIndex } = parts;
const text = textBytes(25_000);

it.each([
  [0n, "00"],
  [127n, "7f"],
  [128n, "80 01"],
  [2n ** 63n - 1n, "ff ff ff ff ff ff ff ff 7f"],
])("codes %i as the specification does", (value, digits) => {
  expect(parts.encodeVli(value)).toEqual(hex(digits));
  expect(parts.decodeVli(concat(hex(digits), [9]))).toEqual({ value, size: hex(digits).length });
});

it.each([
  [() => parts.encodeVli(2n ** 63n), "USAGE"],
  [() => parts.encodeVli(-1), "USAGE"],
  [() => parts.decodeVli(hex("80")), "TRUNCATED"],
  [() => parts.decodeVli(hex("80 00")), "CORRUPT"],
  [() => parts.encodeStreamFooter({ checkId: 1, indexSize: 10 }), "USAGE"],
  [() => parts.decodeStreamHeader(text), "FORMAT"],
  [() => parts.decodeBlockHeader(hex("00 00")), "FORMAT"],
  [() => new XzIndex([{ unpaddedSize: 4, uncompressedSize: 1 }]), "USAGE"],
  [() => XzIndex.decode(hex("00 00 00 00 1c df 44 20")), "CORRUPT"],
  [() => XzIndex.decode(hex("00 00 00 00 1c df 44")), "TRUNCATED"],
])("refuses %s", (action, code) => {
  expect(errorOf(action).code).toBe(code);
});

describe.skipIf(!has("xz"))("beside xz", () => {
  it("takes its file apart, and writes every field again as it was", async () => {
    const file = xz(["-T2", "-Csha256", "--block-size=10000", "--delta=dist=2", "--lzma2=preset=0"], text);
    const footer = parts.decodeStreamFooter(file.subarray(-12));
    const index = XzIndex.decode(file.subarray(-12 - footer.indexSize, -12));
    expect([parts.decodeStreamHeader(file), footer.checkId]).toEqual([10, 10]);
    expect(index).toMatchObject({ blockCount: 3, uncompressedSize: text.length, streamSize: file.length });
    expect([0, 9999, 10_000, 24_999, 25_000].map((offset) => index.locate(offset)?.number)).toEqual([
      1,
      1,
      2,
      3,
      undefined,
    ]);
    expect(parts.encodeStreamHeader("sha256")).toEqual(file.subarray(0, 12));
    expect(index.encodeWithFooter(file)).toEqual(file.subarray(-12 - footer.indexSize));

    const { compressedOffset: start, unpaddedSize } = index.locate(10_000);
    const block = file.slice(start, start + 4 * Math.ceil(unpaddedSize / 4));
    const header = parts.decodeBlockHeader(block);
    expect(header).toMatchObject({ uncompressedSize: 10_000, filters: [{ dist: 2 }, { dict_size: 1 << 18 }] });
    expect(parts.decodeBlockHeader(parts.encodeBlockHeader(header)).filters).toEqual(header.filters);
    expectBytes(await parts.decodeBlock(block, { check: "sha256" }), text.subarray(10_000, 20_000));
    await expect(parts.decodeBlock(block.with(-1, ~block.at(-1)), { check: 10 })).rejects.toMatchObject({
      code: "CHECK",
    });
    await expect(parts.decodeBlock(block, { check: 10, memlimit: 9 })).rejects.toMatchObject({ code: "MEMLIMIT" });
  });

  it("builds one Stream from Blocks that were made apart, with Indexes that are joined", async () => {
    const options = [{ preset: 0 }, { filters: "x86 lzma2:preset=1" }, { filters: "auto", preset: 0 }];
    const blocks = await Promise.all(options.map((each) => parts.encodeBlock(text, { ...each, check: "crc32" })));
    const index = new XzIndex(blocks.slice(0, 1)).appendAll(new XzIndex(blocks.slice(1)));
    const header = parts.encodeStreamHeader("crc32");
    const file = concat(header, ...blocks.map(({ bytes }) => bytes), index.encodeWithFooter(header));
    expectBytes(xz(["-d", "--single-stream"], file), concat(text, text, text));
  });
});

it("takes a Blob for a Block's data and for a Block", async () => {
  const { bytes } = await parts.encodeBlock(new Blob([text]));
  expectBytes(bytes, (await parts.encodeBlock(text)).bytes);
  expectBytes(await parts.decodeBlock(new Blob([bytes])), text);
});

it.each([text, new Blob([text])])("encodeBlock lets its options be reused at once: %#", async (input) => {
  const options = { check: "crc32", filters: [{ id: "delta", dist: 1 }, { id: "lzma2" }] };
  const [expected, encoding] = [await parts.encodeBlock(text, options), parts.encodeBlock(input, options)];
  options.check = "sha256";
  options.filters[0].dist = 2;
  expect(await encoding).toEqual(expected);
});

it("decodeBlock skips a check that it does not know, if told to ignore it", async () => {
  const { bytes } = await parts.encodeBlock(text, { check: "crc32" });
  expectBytes(await parts.decodeBlock(bytes, { check: 2, ignoreCheck: true }), text);
  await expect(parts.decodeBlock(bytes, { check: 2 })).rejects.toMatchObject({ code: "OPTIONS" });
});
