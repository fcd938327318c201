import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { crc32 } from "node:zlib";
import { openXz, openXzSync } from "@xzkit/container-xz";
import { decoderMemusage } from "@xzkit/core";
import { beforeAll, describe, expect, test } from "vitest";
import { concat, randomBytes, seeded, textBytes, utf8 } from "../../../test/support/data.js";
import { has, run, scratchFolder, xz, xzTestFiles } from "../../../test/support/tools.js";
import { registry, storedBlock, streamOf, vli } from "./support.js";

const open = (source, options = {}) => openXz(source, { registry, ...options });
const openSync = (source, options = {}) => openXzSync(source, { registry, ...options });
const failure = (code, message = /./) => expect.objectContaining({ code, message: expect.stringMatching(message) });
const expectBytes = (actual, expected) => expect(Buffer.compare(actual, expected)).toBe(0);
const collect = async (stream) => new Uint8Array(await new Response(stream).arrayBuffer());

/** A source that records its reads, and answers them all from one buffer. */
function watched(bytes) {
  const buffer = new Uint8Array(bytes.length);
  const source = {
    size: bytes.length,
    reads: [],
    total: () => source.reads.reduce((sum, [, length]) => sum + length, 0),
    read(offset, length) {
      source.reads.push([offset, length]);
      buffer.set(bytes.subarray(offset, offset + length));
      return buffer.subarray(0, length);
    },
  };
  return source;
}

const blocks = ["first ", "second ", "third"].map((text) => storedBlock(utf8(text)));
const small = streamOf(blocks);

describe("a file built from the specification", () => {
  test.each([
    ["bytes", small],
    ["an ArrayBuffer", small.buffer],
    ["a Blob", new Blob([small])],
    ["a source", { size: small.length, read: async (at, length) => small.slice(at, at + length).buffer }],
  ])("is read from %s", async (_, source) => {
    const file = await open(source);
    expect(file.blocks.map((block) => block.uncompressedOffset)).toEqual([0, 6, 13]);
    expect(await file.read(3, 12)).toEqual(utf8("st second th"));
    expect(await collect(file.stream(6, 14))).toEqual(utf8("second t"));
  });

  test("ends a range at the end of the data", async () => {
    const file = await open(small);
    expect(await file.read(13, Infinity)).toEqual(utf8("third"));
    expect(await file.read(99, 1)).toEqual(utf8(""));
    expect(await collect(file.stream(9, 3))).toEqual(utf8(""));
    expect(await (await open(streamOf([]))).read(0, 1)).toEqual(utf8(""));
  });

  test("refuses every proper prefix, and every damaged byte", () => {
    const file = concat(small, [0, 0, 0, 0], small);
    for (let at = 0; at < small.length; at++)
      expect(() => openSync(small.subarray(0, at))).toThrow(failure("TRUNCATED"));
    for (let at = 0; at < file.length; at++) {
      const damaged = file.with(at, file[at] ^ 4);
      expect(() => openSync(damaged).read(0, Infinity), `byte ${at}`).toThrow(failure(expect.any(String)));
    }
  });

  test("verifies a Block at its last byte, each time, and still reads the others", async () => {
    const damaged = small.with(Buffer.from(small).indexOf("second"), 0x53);
    const file = await open(damaged);
    expect(await file.read(6, 3)).toEqual(utf8("Sec"));
    await expect(file.read(9, 4)).rejects.toEqual(failure("CHECK", /Block 2/));
    await expect(collect(file.stream())).rejects.toEqual(failure("CHECK", /Block 2/));
    expect(await file.read(13, 5)).toEqual(utf8("third"));
    expect(openSync(damaged, { ignoreCheck: true }).read(6, 7)).toEqual(utf8("Second "));
  });

  test.each([4, 6])("holds a Block of 5 bytes to an Index that says %i", (size) => {
    for (const [sizes, message] of [
      [[], /Index gives Block 1's Uncompressed Size/],
      [undefined, /does not agree with the Index/],
    ]) {
      const block = storedBlock(utf8("12345"), { sizes });
      const file = openSync(streamOf([block], { records: [[block.record[0], size]] }));
      expect(() => file.read(0, size)).toThrow(failure("CORRUPT", message));
    }
  });

  test("lists a Stream with an unknown check, and reads it only on request", () => {
    const bytes = streamOf(blocks, { checkId: 2 });
    expect(openSync(bytes).streams[0]).toMatchObject({ checkId: 2, check: undefined });
    expect(() => openSync(bytes).read(0, 1)).toThrow(failure("UNSUPPORTED"));
    const warnings = [];
    openSync(bytes, { ignoreCheck: "unknown", onWarning: ({ code }) => warnings.push(code) }).read(0, 18);
    expect(warnings).toEqual(["UNSUPPORTED_CHECK"]);
  });

  test("closes its source once, also when it fails to open", async () => {
    let closed = 0;
    const closable = (bytes) => ({ ...watched(bytes), close: () => closed++ });
    const file = await open(closable(small));
    file.close();
    file[Symbol.dispose]();
    await expect(file.read(0, 1)).rejects.toEqual(failure("USAGE", /closed/));
    await expect(open(closable(utf8("<html>")))).rejects.toEqual(failure("FORMAT", /HTML/));
    expect(closed).toBe(2);
  });

  test("names wrong arguments and sources", async () => {
    const file = await open(small);
    await expect(file.read(-1, 1)).rejects.toEqual(failure("USAGE", /^offset/));
    await expect(file.read(0)).rejects.toEqual(failure("USAGE", /^length/));
    await expect(file.blockDetails(1)).rejects.toEqual(failure("USAGE"));
    await expect(open("a.xz")).rejects.toEqual(failure("USAGE", /fileSource/));
    await expect(open(Promise.resolve(small))).rejects.toEqual(failure("USAGE", /await/));
    await expect(open(small, { memLimit: 1 })).rejects.toEqual(failure("OPTIONS", /memlimit/));
    await expect(open({ size: 99, read: () => utf8("x") })).rejects.toEqual(failure("TRUNCATED", /gave 1 bytes/));
    expect(() => openSync({ size: 99, read: async () => small })).toThrow(failure("USAGE", /promise/));
  });

  test("stops at an abort, even if the source never answers", async () => {
    const controller = new AbortController();
    const opening = open({ size: 99, read: () => new Promise(() => {}) }, { signal: controller.signal });
    setImmediate(() => controller.abort("stop"));
    await expect(opening).rejects.toBe("stop");
  });
});

describe("an Index with huge claims", () => {
  /** A file of a terabyte, null but for its header, the start of an Index of 16 GiB, and its footer. */
  function vast(count) {
    const size = 2 ** 40;
    const fields = Uint8Array.of(0xff, 0xff, 0xff, 0xff, 0, 1);
    const footer = concat(new Uint8Array(Uint32Array.of(crc32(fields)).buffer), fields, utf8("YZ"));
    const parts = [
      [0, small.subarray(0, 12)],
      [size - 12 - 2 ** 34, [0, ...vli(count)]],
      [size - 12, footer],
    ];
    const read = (offset, length) => {
      const bytes = new Uint8Array(length);
      for (const [at, part] of parts) for (const [i, byte] of part.entries()) bytes[at + i - offset] = byte;
      return bytes;
    };
    return { size, read };
  }

  test("is refused before its Records are read", () => {
    expect(() => openSync(vast(5e9))).toThrow(failure("MEMLIMIT", /1 GiB/));
    expect(() => openSync(vast(5e10))).toThrow(failure("CORRUPT", /50000000000 Blocks/));
    expect(() => openSync(small, { memlimit: 500 })).toThrow(failure("MEMLIMIT"));
  });

  test("allocates nothing for a size that it makes up", () => {
    const claiming = (size) => streamOf([blocks[0]], { records: [[blocks[0].record[0], size]] });
    expect(() => openSync(claiming(2 ** 40)).read(0, Infinity)).toThrow(failure("OUTPUT_LIMIT", /stream/));
    expect(() => openSync(claiming(2n ** 60n))).toThrow(failure("UNSUPPORTED"));
  });
});

describe.skipIf(!has("xz"))("files that xz wrote", () => {
  const data = concat(textBytes(300_000), randomBytes(600_000));
  let joined = new Uint8Array();
  let single = new Uint8Array();
  beforeAll(() => {
    single = xz(["-0", "-T1"], data);
    joined = concat(
      xz(["-0", "-T2", "--block-size=70000"], data.subarray(0, 400_000)),
      new Uint8Array(10_000),
      xz(["-Cnone"], utf8("")),
      xz(["-Csha256", "-T1", "--block-size=99999", "--x86", "--lzma2=preset=0"], data.subarray(400_000)),
      new Uint8Array(4),
    );
  });

  test("are listed as xz lists them", () => {
    const path = join(scratchFolder(), "a.xz");
    writeFileSync(path, joined);
    const lines = Buffer.from(run("xz", ["--robot", "-lvv", path]))
      .toString()
      .split("\n");
    const rows = (kind, columns) =>
      lines.filter((line) => line.startsWith(`${kind}\t`)).map((line) => columns.map((at) => line.split("\t")[at]));
    const extent = (of) => [of.compressedOffset, of.uncompressedOffset, of.compressedSize, of.uncompressedSize];

    const file = openSync(joined);
    const streams = file.streams.map((stream) => [
      stream.number,
      stream.blocks.length,
      ...extent(stream),
      stream.padding,
    ]);
    expect(streams.map((row) => row.map(String))).toEqual(rows("stream", [1, 2, 3, 4, 5, 6, 9]));
    expect(file.streams.map(({ check }) => check)).toEqual(["crc64", "none", "sha256"]);
    const listed = file.blocks.map((block) => {
      const details = file.blockDetails(block);
      const check = Buffer.from(block.checkId === 10 ? details.checkValue : details.checkValue.toReversed());
      const flags = (details.hasCompressedSize ? "c" : "-") + (details.hasUncompressedSize ? "u" : "-");
      const place = [block.streamNumber, block.numberInStream, block.number, ...extent(block)];
      return [...place, check.toString("hex"), details.headerSize, flags, details.compressedDataSize].map(String);
    });
    expect(listed).toEqual(rows("block", [1, 2, 3, 4, 5, 6, 7, 10, 11, 12, 13]));
    expect(file.blockDetails(file.blocks.at(-1)).filters).toMatchObject([{ id: 4n }, { id: 33n, dict_size: 262144 }]);
  });

  test("give any range, to reads that overlap in time", async () => {
    const file = await open(watched(joined));
    const next = seeded(1);
    const ranges = Array.from({ length: 40 }, () => [next() % data.length, next() % (1 << (next() % 19))]);
    const results = await Promise.all(ranges.map(([offset, length]) => file.read(offset, length)));
    for (const [i, [offset, length]] of ranges.entries())
      expectBytes(results[i], data.subarray(offset, offset + length));
    expectBytes(await collect(file.stream()), data);
    expectBytes(concat(...openSync(joined).stream(5, 800_000)), data.subarray(5, 800_000));
  });

  test("are opened by their ends, and read only where the range lies", async () => {
    const whole = watched(single);
    await open(whole);
    expect(whole.total()).toBeLessThan(5000);

    const source = watched(joined);
    const file = await open(source);
    const block = file.blocks[2];
    source.reads.length = 0;
    await file.read(block.uncompressedOffset, block.uncompressedSize);
    expect(source.reads).toEqual([[block.compressedOffset, block.compressedSize]]);
  });

  test("are fetched once by each of two sequences of reads that take turns", async () => {
    const source = watched(single);
    const file = await open(source);
    for (let at = 0; at < 450_000; at += 9000) {
      for (const offset of [450_000 + at, at])
        expectBytes(await file.read(offset, 9000), data.subarray(offset, offset + 9000));
    }
    expect(source.reads.filter(([offset]) => offset === 12)).toHaveLength(2);
    expect(source.total()).toBeLessThan(2 * single.length);
  });

  test("keep their open Blocks within the memlimit together", () => {
    const need = decoderMemusage({ registry, preset: 0, threads: 1 });
    expect(() => openSync(single, { memlimit: need - 1 }).read(0, 1)).toThrow(failure("MEMLIMIT", /Block 1/));
    const source = watched(single);
    const file = openSync(source, { memlimit: need });
    for (const offset of [1000, 0, 1001]) file.read(offset, 1);
    file.read(2, 1);
    expect(source.reads.filter(([offset]) => offset === 12)).toHaveLength(3);
  });

  test("let the event loop run during a long read", async () => {
    const controller = new AbortController();
    const file = await open(xz(["-0", "-T1"], new Uint8Array(2 ** 25)), { signal: controller.signal });
    setImmediate(() => controller.abort("stop"));
    const reads = Array.from({ length: 50 }, () => file.read(file.size - 1, 1));
    await expect(Promise.all(reads)).rejects.toBe("stop");
  });

  test.skipIf(!xzTestFiles())("get xz's verdict, for each of its test files", () => {
    const names = readdirSync(xzTestFiles()).filter((name) => /^(good|bad)-.*\.xz$/.test(name));
    expect(names.length).toBeGreaterThan(50);
    for (const name of names) {
      const readAll = () => openSync(readFileSync(join(xzTestFiles(), name))).read(0, Infinity);
      if (name.startsWith("good")) expect(readAll, name).not.toThrow();
      else expect(readAll, name).toThrow(failure(expect.any(String)));
    }
  });
});
