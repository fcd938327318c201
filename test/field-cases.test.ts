// Faults that users of other xz and LZMA libraries have run into, each with an input that shows it.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { compressSync, createDecoder, decompressChunks, decompressSync } from "../packages/bundle/src/index.js";
import { errorOf, expectBytes, tryDrive } from "./support/coding.js";
import { concat, mixedBytes, textBytes, utf8 } from "./support/data.js";
import { has, python, run, scratchFolder, xz } from "./support/tools.js";

const text = textBytes(700);
const failureOf = (input, options?) => errorOf(() => decompressSync(input, options));
const raw = (...filters) => ({ format: "raw", filters });

function sevenZip(name, args, data) {
  const cwd = scratchFolder();
  writeFileSync(join(cwd, "t"), data);
  run("7zz", ["a", ...args, name, "t"], undefined, { cwd });
  return readFileSync(join(cwd, name));
}

/** The packed data of a 7z archive of one file: LZMA1 with no end marker. */
function packedBy7z(methods, data = text) {
  const archive = sevenZip("k.7z", ["-mhc=off", ...methods], data);
  return archive.subarray(32, 32 + Number(archive.readBigUInt64LE(12)));
}

function withSize(file, size) {
  const copy = Buffer.from(file);
  copy.writeBigUInt64LE(BigInt(size), 5);
  return copy;
}

describe.skipIf(!has("7zz"))("LZMA1 from 7-Zip", () => {
  const lzma1 = { id: "lzma1", dict_size: 65_536 };

  it("decodes with its size, and says how much input it took", () => {
    const packed = packedBy7z(["-m0=LZMA:d=64k"]);
    const decoder = createDecoder(raw({ ...lzma1, size: text.length }));
    const result = tryDrive(decoder, concat(packed, utf8("the next asset")));
    expect(result).toEqual({ output: text, consumed: packed.length, error: undefined });
    expect(decoder.bytesIn).toBe(packed.length);
  });

  it("without its size gives a stream all the bytes, and one call an error that names size", async () => {
    const packed = packedBy7z(["-m0=LZMA:d=64k"]);
    const chunks = [];
    const reading = async () => {
      for await (const chunk of decompressChunks([packed], raw(lzma1))) chunks.push(chunk);
    };
    await expect(reading).rejects.toMatchObject({ code: "TRUNCATED" });
    expectBytes(concat(...chunks), text);
    expect(failureOf(packed, raw(lzma1))).toMatchObject({
      code: "TRUNCATED",
      message: expect.stringContaining("size"),
    });
  });

  it("under the x86 filter misses no bytes at the end", () => {
    const code = concat(text, [0xe8, 1, 2, 0, 0, 0x90, 0xe8, 3, 4]);
    const packed = packedBy7z(["-m0=BCJ", "-m1=LZMA:d=64k"], code);
    expectBytes(decompressSync(packed, raw({ id: "x86" }, { ...lzma1, size: code.length })), code);
    expectBytes(tryDrive(createDecoder(raw({ id: "x86" }, lzma1)), packed).output, code);
  });

  it("decodes with lc=8, which LZMA2 does not take", () => {
    const packed = packedBy7z(["-m0=LZMA:d=64k:lc=8"]);
    expectBytes(decompressSync(packed, raw({ ...lzma1, lc: 8, size: text.length })), text);
    const header = withSize(concat([(2 * 5 + 0) * 9 + 8, 0, 0, 1, 0], new Uint8Array(8)), text.length);
    expectBytes(decompressSync(concat(header, packed)), text);
    expect(errorOf(() => compressSync(text, { filters: "lzma2:lc=3,lp=2" })).code).toBe("OPTIONS");
  });

  it.each(["-mm=LZMA", "-mm=LZMA:eos=off"])("in a ZIP made with %s decodes as zip-lzma", (method) => {
    const archive = sevenZip("k.zip", ["-tzip", method], text);
    const start = 30 + archive.readUInt16LE(26) + archive.readUInt16LE(28);
    const entry = archive.subarray(start, start + archive.readUInt32LE(18));
    const filters = [{ id: "lzma1", size: archive.readUInt32LE(22) }];
    expectBytes(decompressSync(entry, { format: "zip-lzma" }), text);
    expectBytes(decompressSync(entry, { format: "zip-lzma", filters }), text);
  });
});

describe.skipIf(!has("xz"))("a .lzma file", () => {
  const alone = (...args) => xz(["-Flzma", ...args], text);

  it("decodes with both its size and an end marker", () => {
    expectBytes(decompressSync(withSize(alone(), text.length)), text);
  });

  it.each([699, 690, 701, 1000])("that states %d bytes is corrupt, while its payload decodes as raw data", (size) => {
    const file = withSize(alone(), size);
    const error = failureOf(file);
    expect(error.code).toBe("CORRUPT");
    expect(error.reason.match(/\d+/g)).toEqual(expect.arrayContaining([`${size}`, `${text.length}`]));
    expectBytes(decompressSync(file.subarray(13), raw({ id: "lzma1" })), text);
  });

  it.each(["lc=0,lp=0,pb=0", "lc=0,lp=4,pb=4", "lc=4,pb=1"])("with %s is recognised", (model) => {
    const file = alone(`--lzma1=${model}`);
    expect(file[0]).not.toBe(0x5d);
    expectBytes(decompressSync(file), text);
  });

  it.skipIf(!has("python3"))("is written with its size and no marker, for readers that refuse markers", () => {
    const file = compressSync(text, { format: "lzma" });
    expect(Buffer.from(file).readBigUInt64LE(5)).toBe(700n);
    expectBytes(xz(["-d"], file), text);
    const decoder = 'lzma.LZMADecompressor(lzma.FORMAT_RAW, filters=[{"id": lzma.FILTER_LZMA1}])';
    const outputAndEof = python(`(d := ${decoder}).decompress(data)[:700] + bytes([d.eof])`, file.subarray(13));
    expectBytes(outputAndEof, concat(text, [0]));
  });
});

describe.skipIf(!has("xz"))("a .xz file", () => {
  const stream = (data = text, ...args) => xz(args, data);

  it("of two Streams with padding between them decodes whole", () => {
    expectBytes(decompressSync(concat(stream(), [0, 0, 0, 0], stream())), concat(text, text));
  });

  it("that ends in an empty Stream decodes", () => {
    expectBytes(decompressSync(concat(stream(), stream(new Uint8Array()))), text);
  });

  it("fails wherever its second Stream is damaged or cut", () => {
    const file = stream();
    for (let at = 0; at < file.length; at++) {
      expect(failureOf(concat(file, file.with(at, file[at] ^ 0x10))).offset).toBeGreaterThanOrEqual(file.length);
      if (at > 0) expect(failureOf(concat(file, file.subarray(0, at))).code).toBe("TRUNCATED");
    }
  });

  it("that other bytes follow fails, or says where it ended", () => {
    const file = stream();
    const image = concat(file, [0, 0x10, 0, 0], utf8("the rest of a kernel image"));
    const warnings = [];
    expect(failureOf(image)).toMatchObject({ code: "TRAILING_DATA", offset: file.length });
    expectBytes(decompressSync(image, { trailing: "ignore", onWarning: (warning) => warnings.push(warning) }), text);
    expect(warnings).toMatchObject([{ code: "TRAILING_DATA", offset: file.length }]);
  });

  it("is held to memlimit in its second Stream too", () => {
    const file = concat(stream(text, "-0"), stream(text, "--lzma2=preset=0,dict=64MiB"));
    const { output, error } = tryDrive(createDecoder({ memlimit: 32 << 20 }), file);
    expectBytes(output, text);
    expect(error.code).toBe("MEMLIMIT");
    expectBytes(decompressSync(file), concat(text, text));
  });

  it("of nothing has 32 bytes", () => {
    expect(compressSync("")).toHaveLength(32);
    expect(xz(["-d"], compressSync(""))).toHaveLength(0);
  });
});

describe.skipIf(!has("xz")).each(["xz", "lzma"])("in the %s format", (format) => {
  it("every proper prefix is truncated", () => {
    const file = xz([`-F${format}`], text);
    for (let size = 0; size < file.length; size++) {
      for (const options of [{}, { format }]) expect(failureOf(file.subarray(0, size), options).code).toBe("TRUNCATED");
    }
  });

  it.each([4096, 8192, 64 << 10, 2 << 20])("xz decodes what is written for sizes around %d", (edge) => {
    const data = mixedBytes(edge + 1);
    const filters = `${format === "xz" ? "lzma2" : "lzma1"}:preset=${edge > 1 << 20 ? 0 : 6},dict=4KiB`;
    for (const size of [edge - 1, edge, edge + 1]) {
      const piece = data.subarray(0, size);
      expectBytes(xz(["-d"], compressSync(piece, { format, filters, blockSize: Infinity })), piece);
    }
  });

  it("two decoders that take turns leave each other alone", () => {
    const readers = [1, 2].map((seed) => {
      const data = mixedBytes(100_000, seed);
      const io = { input: new Uint8Array(), inputPos: 0, output: new Uint8Array(data.length + 1), outputPos: 0 };
      return { data, io, file: xz([`-F${format}`, "-1"], data), decoder: createDecoder(), isDone: false };
    });
    while (readers.some(({ isDone }) => !isDone)) {
      for (const reader of readers) {
        const { io, file, decoder } = reader;
        io.input = file.subarray(0, io.inputPos + 101);
        reader.isDone ||= decoder.code(io, io.input.length === file.length ? "finish" : "run");
      }
    }
    for (const { io, data } of readers) expectBytes(io.output.subarray(0, io.outputPos), data);
  });
});

it.skipIf(!has("xz"))("decodes matches that reach back across the wrap of a small window", () => {
  const data = mixedBytes(6 << 20);
  expectBytes(decompressSync(xz(["-0", "-T2"], data)), data);
});
