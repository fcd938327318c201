import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { readManifest } from "./packaging/workspace.js";
import { collect, drive, expectBytes, tryDrive } from "./support/coding.js";
import { concat, hex, mixedBytes, randomBytes, textBytes, utf8 } from "./support/data.js";
import { root } from "./support/product.js";
import { has, python, run, xz } from "./support/tools.js";
import { watchedRegistry, xzkit } from "./support/workers.js";

const { compressSync, compressToFit, compressToFitSync, createDecoder, decompressSync } = xzkit;
const text = textBytes(60_000);
const codeOf = (action) => {
  try {
    action();
  } catch (error) {
    return error.code;
  }
};

describe.skipIf(!has("python3"))("MicroLZMA, beside liblzma", () => {
  function liblzma(direction, size, input) {
    const answer = Buffer.from(
      run("python3", [join(root, "test", "support", "microlzma.py"), direction, String(size)], input),
    );
    return { bytesIn: answer.readUInt32LE(), bytes: answer.subarray(4) };
  }
  const format = "microlzma";
  const reading = (size) => ({ format, filters: [{ id: "lzma1", size }] });

  it.each([
    ["text", text, 4096],
    ["noise", randomBytes(9000), 4096],
    ["zeros", new Uint8Array(400_000), 100],
    ["less than there is room for", text.subarray(0, 900), 4096],
  ])("fills a fixed size with %s, both ways", async (_, data, room) => {
    const [ours, theirs] = [await compressToFit(data, room, { format }), liblzma("encode", room, data)];
    expect(ours.bytes.length).toBeLessThanOrEqual(room);
    expect(ours.bytesIn).toBeGreaterThan(0.95 * theirs.bytesIn);
    expectBytes(liblzma("decode", ours.bytesIn, ours.bytes).bytes, data.subarray(0, ours.bytesIn));
    expectBytes(
      drive(createDecoder(reading(theirs.bytesIn)), theirs.bytes, { inputSize: 1 }),
      data.subarray(0, theirs.bytesIn),
    );
  });

  it("stores lc, lp and pb, writes the same in any split, and refuses a cut", () => {
    const options = { format, filters: [{ id: "lzma1", preset: 0, lc: 1, lp: 2, pb: 0 }] };
    const packed = compressSync(text, options);
    expectBytes(drive(xzkit.createEncoder(options), text, { inputSize: 999, outputSize: 1 }), packed);
    expectBytes(liblzma("decode", text.length, packed).bytes, text);
    expectBytes(decompressSync(packed, { format }), text);
    expect(codeOf(() => decompressSync(packed.subarray(0, -9), reading(text.length)))).toBe("TRUNCATED");
    expect(codeOf(() => decompressSync(hex("00 00 00 00 00"), { format }))).toBe("FORMAT");
  });
});

describe.skipIf(!has("xz", "lzip", "python3"))("beside xz", () => {
  it("fits any format into a size, or says that nothing does", () => {
    const { bytes, bytesIn } = compressToFitSync(text, 1000, { preset: 0 });
    expectBytes(xz(["-d"], bytes), text.subarray(0, bytesIn));
    expect([bytes.length <= 1000, compressSync(text.subarray(0, bytesIn + 1), { preset: 0 }).length > 1000]).toEqual([
      true,
      true,
    ]);
    expect(codeOf(() => compressToFitSync(text, 31))).toBe("OUTPUT_LIMIT");
  });

  it("compresses into a buffer that fits exactly, and refuses a smaller one", async () => {
    const { length } = compressSync(text, { preset: 0 });
    const output = new Uint8Array(length);
    expect(await xzkit.compressInto(text, output, { preset: 0 })).toBe(length);
    expectBytes(xz(["-d"], output), text);
    expect(codeOf(() => xzkit.compressIntoSync(text, output.subarray(1), { preset: 0 }))).toBe("OUTPUT_LIMIT");
  });

  it.each([
    [".xz", () => concat(xz(["-0"], text), xz(["--x86", "--lzma2=dict=8MiB,mf=hc3"], text)), 1],
    [".lz", () => concat(run("lzip", ["-s64KiB"], text), run("lzip", ["-0", "-s8MiB"], text).with(5, 23)), 1],
    [".lzma", () => xz(["-Flzma", "--lzma1=dict=8MiB,mf=hc3"], concat(text, text)), 0],
  ])("a decoder of %s tells its need, and goes on once its limit is raised", (_, make, wholeParts) => {
    const file = make();
    const decoder = createDecoder({ memlimit: 1 << 20 });
    const before = tryDrive(decoder, file, { inputSize: 1000 });
    expect([before.error.code, before.output.length]).toEqual(["MEMLIMIT", wholeParts * text.length]);
    expect(decoder.memusage).toBeGreaterThan(8 << 20);
    expect(decoder.memusage).toBeLessThan(9 << 20);
    const rest = file.subarray(before.consumed);
    decoder.setMemlimit(decoder.memusage - 1);
    expect(tryDrive(decoder, rest)).toMatchObject({ error: { code: "MEMLIMIT" }, consumed: 0 });
    decoder.setMemlimit(decoder.memusage);
    expectBytes(concat(before.output, drive(decoder, rest)), concat(text, text));
  });

  it("a barrier ends a Block as a full flush does, and does not wait for it", async () => {
    const pieces = [1, 2, 3].map((seed) => mixedBytes(100_000, seed));
    async function write(kind, registry, afterFlush = () => {}) {
      const stream = new xzkit.CompressStream({ preset: 0, registry });
      const [writer, file] = [stream.writable.getWriter(), collect(stream.readable)];
      for (const piece of pieces)
        await writer
          .write(piece)
          .then(() => stream.flush(kind))
          .then(afterFlush);
      await writer.close();
      return file;
    }
    const { registry, replies } = watchedRegistry(2);
    const seen = [];
    const file = await write("barrier", registry, () => seen.push(replies()));
    expect([seen[0], replies()]).toEqual([0, 3]);
    expectBytes(file, await write("full", registry));
    expectBytes(file, await write("barrier", watchedRegistry(1).registry));
    expectBytes(xz(["-d"], file), concat(...pieces));
  });

  it.each([
    ["xz", []],
    ["lzma", ["-Flzma"]],
  ])("passthrough hands on plain data after %s data", (format, flags) => {
    for (const plain of ["", "plain text follows", "\xfd7z"].map((each) => Buffer.from(each, "latin1"))) {
      const input = concat(xz(["-0", ...flags], text), plain);
      expectBytes(decompressSync(input, { passthrough: true }), concat(text, plain));
      const decoder = createDecoder({ passthrough: true });
      expectBytes(drive(decoder, input, { inputSize: 3, outputSize: 77 }), concat(text, plain));
      expect(decoder).toMatchObject({ format, bytesIn: input.length });
      expectBytes(decompressSync(input, { passthrough: true, trailing: "ignore" }), text);
    }
  });

  it("runs a branch converter in one call", () => {
    const code = randomBytes(70_000);
    const chain = '{"id": lzma.FILTER_X86, "start_offset": 64}, {"id": lzma.FILTER_LZMA2}';
    const expected = python(
      `lzma.decompress(lzma.compress(data, 3, filters=[${chain}]), 3, filters=[{"id": lzma.FILTER_LZMA2}])`,
      code,
    );
    expectBytes(xzkit.applyFilter(code, { id: "x86", start_offset: 64 }), expected);
    expectBytes(xzkit.revertFilter(expected, { id: "x86", start_offset: 64 }), code);
    expect(xzkit.applyFilter(hex("01 03 06"), "delta")).toEqual(hex("01 02 03"));
  });
});

it("computes the CRCs of the catalogue's test string, at once and in pieces", () => {
  const [all, start, end] = ["123456789", "1234", "56789"].map(utf8);
  expect([xzkit.crc32(all), xzkit.crc32(end.buffer, xzkit.crc32(start))]).toEqual([0xcbf43926, 0xcbf43926]);
  expect([xzkit.crc64(all), xzkit.crc64(end, xzkit.crc64(start))]).toEqual([0x995dc9bbdf1939fan, 0x995dc9bbdf1939fan]);
  expect(xzkit.crc64(utf8(""))).toBe(0n);
});

it.each([0, 1, 3, 4, 6, 9, "2e"])("spells preset %s out in options that write the same bytes", (preset) => {
  const filters = [{ id: "lzma2", ...xzkit.presetOptions(preset) }];
  expectBytes(compressSync(text, { filters }), compressSync(text, { preset }));
});

it("knows its version", () => {
  expect(xzkit.version).toBe(readManifest(root).version);
});
