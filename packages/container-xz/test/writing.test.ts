import {
  compressSync,
  createDecoder,
  createEncoder,
  decoderMemusage,
  decompressSync,
  encoderMemusage,
} from "@xzkit/core";
import { describe, expect, it } from "vitest";
import { drive, errorOf, expectBytes } from "../../../test/support/coding.js";
import { concat, hex, mixedBytes, randomBytes } from "../../../test/support/data.js";
import { has, xz } from "../../../test/support/tools.js";
import { blocksOf, registry, storedBlock, streamOf, xorFilter } from "./support.js";

const data = mixedBytes(30_000);
const [first, second, third] = [0, 1, 2].map((index) => data.subarray(index * 10_000, (index + 1) * 10_000));
const NOTHING = new Uint8Array();
const decodeSoFar = (bytes) => drive(createDecoder({ registry }), bytes, { action: "run" });

/** Checks a file against our decoder, and against xz where it is installed. Returns its Blocks. */
function verified(file) {
  expectBytes(decompressSync(file, { registry }), data);
  if (has("xz")) expectBytes(xz(["-d"], file), data);
  return blocksOf(file);
}

describe("the file", () => {
  it("is the specification's, byte for byte", () => {
    const noise = randomBytes(201);
    const options = { registry, check: "crc32", blockSize: 150, filters: "lzma2:dict=4KiB" };
    const expected = streamOf([storedBlock(noise.subarray(0, 150)), storedBlock(noise.subarray(150))]);
    expect(compressSync(noise, options)).toEqual(expected);
  });

  it("has no Block for no input", () => {
    const empty = hex("fd377a585a00 0004 e6d6b446  00000000 1cdf4421  1fb6f37d 01000000 0004 595a");
    expect(compressSync("", { registry })).toEqual(empty);
  });

  it.each(["none", "crc32", "crc64", "sha256"])("carries the check %s", (check) => {
    const file = compressSync(data, { registry, check, preset: 0 });
    expect(file[7]).toBe({ none: 0, crc32: 1, crc64: 4, sha256: 10 }[check]);
    expect(verified(file)).toMatchObject([{ hasSizes: true }]);
  });

  it.each([
    [14_000, [14_000, 14_000, 2000]],
    [15_000, [15_000, 15_000]],
    [Infinity, [30_000]],
  ])("is cut at a blockSize of %d, however it is fed", (blockSize, sizes) => {
    const options = { registry, blockSize, filters: "x86 lzma2:preset=1" };
    const file = compressSync(data, options);
    expect(verified(file)).toMatchObject(sizes.map((size) => ({ size, hasSizes: blockSize !== Infinity })));
    expectBytes(drive(createEncoder(options), data, { inputSize: 1, outputSize: 1 }), file);
    expectBytes(drive(createEncoder(options), data, { inputSize: 7001, outputSize: 333 }), file);
  });

  it.each([
    [4096, 1 << 20],
    [1 << 19, 3 << 19],
  ])("with a dictionary of %d has Blocks of %d", (dict_size, size) => {
    const file = compressSync(new Uint8Array(size + 1), { registry, filters: [{ id: "lzma2", preset: 0, dict_size }] });
    expect(blocksOf(file)).toMatchObject([{ size }, { size: 1 }]);
  });
});

describe("a flush", () => {
  function flushed(action, options) {
    const encoder = createEncoder({ registry, ...options });
    const head = concat(drive(encoder, NOTHING, { action }), drive(encoder, first, { action, outputSize: 7 }));
    expectBytes(decodeSoFar(head), first);
    expect(drive(encoder, NOTHING, { action })).toEqual(NOTHING);
    return verified(concat(head, drive(encoder, concat(second, third))));
  }

  it("that is full ends the Block", () => {
    expect(flushed("full-flush", { preset: 0 })).toMatchObject([{ size: 10_000, hasSizes: true }, { hasSizes: true }]);
  });

  it("that is sync keeps the Block open, without sizes, up to blockSize", () => {
    const blocks = flushed("sync-flush", { preset: 0, blockSize: 25_000 });
    expect(blocks).toMatchObject([{ size: 25_000, hasSizes: false }, { hasSizes: true }]);
  });

  it("that is sync ends the Block if the chain cannot flush", () => {
    const blocks = flushed("sync-flush", { filters: "x86 lzma2:preset=0" });
    expect(blocks).toMatchObject([{ size: 10_000, hasSizes: true }, { size: 20_000 }]);
  });
});

describe("new filters", () => {
  function updated(action, filters) {
    const encoder = createEncoder({ registry, preset: 0 });
    const head = drive(encoder, first, { action });
    encoder.updateFilters(filters);
    return verified(concat(head, drive(encoder, concat(second, third), { outputSize: 100 })));
  }

  it("start a new Block", () => {
    expect(updated("run", "delta lzma2:preset=0")).toMatchObject([{ size: 10_000, filters: 1 }, { filters: 2 }]);
  });

  it("go on in the same Block after a sync flush, if only lc, lp and pb change", () => {
    expect(updated("sync-flush", "lzma2:preset=0,lc=1,pb=0")).toMatchObject([{ size: 30_000 }]);
    expect(updated("sync-flush", "lzma2:preset=0,dict=4KiB")).toMatchObject([{ size: 10_000 }, { size: 20_000 }]);
  });

  it("that .xz cannot hold are refused, and the encoder goes on", () => {
    const encoder = createEncoder({ registry, preset: 0 });
    expect(errorOf(() => encoder.updateFilters("lzma1")).code).toBe("OPTIONS");
    expect(verified(drive(encoder, data))).toHaveLength(1);
  });
});

describe("a stranger's plug-in", () => {
  const filters = [{ id: xorFilter.id, key: 7 }, { id: "lzma2" }];

  it("is stored by its 63-bit ID, which a reader without it names", () => {
    const own = registry.child().registerFilter(xorFilter);
    const file = compressSync(data, { registry: own, filters });
    expect(Buffer.from(file).includes(Buffer.from(hex("8180f8eac4e78a8d3f 01 07")))).toBe(true);
    expectBytes(decompressSync(file, { registry: own }), data);
    const error = errorOf(() => decompressSync(file, { registry }));
    expect(error).toMatchObject({ code: "UNSUPPORTED", message: expect.stringContaining("0x3f1a2b3c4d5e0001") });
  });

  it("is refused if its properties overfill a Block Header", () => {
    const properties = { ...xorFilter.properties, encode: () => new Uint8Array(1020) };
    const own = registry.child().registerFilter({ ...xorFilter, properties });
    expect(errorOf(() => createEncoder({ registry: own, filters })).message).toContain("1020 bytes of properties");
  });

  it("is refused if it is a check of another size than its ID has", () => {
    const own = registry.child().registerCheck({ ...registry.findCheck("crc64"), id: 2, name: "wide" });
    expect(errorOf(() => createEncoder({ registry: own, check: "wide" })).message).toContain("ID 2 4 bytes");
  });
});

describe("the options", () => {
  it.each([
    [[{ id: "lzma1" }], "reserved range"],
    [[{ id: "lzma2", preset_dict: first }], "preset_dict"],
  ])("may not hold what no reader could know", (filters, message) => {
    const error = errorOf(() => compressSync(data, { registry, filters }));
    expect(error).toMatchObject({ code: "OPTIONS", message: expect.stringContaining(message) });
  });

  it("give a memusage that counts the Block held back for its sizes", () => {
    const usage = (blockSize) => encoderMemusage({ registry, preset: 0, blockSize });
    expect(usage(50 << 20) - usage(Infinity)).toBeGreaterThan(50 << 20);
  });

  it("give a decoder's memusage that is just enough, with the dictionary size rounded as the header has it", () => {
    const options = { registry, filters: "lzma2:preset=0,dict=1100KiB" };
    const [file, memlimit] = [compressSync(data, options), decoderMemusage(options)];
    expectBytes(decompressSync(file, { registry, memlimit }), data);
    expect(errorOf(() => decompressSync(file, { registry, memlimit: memlimit - 1 })).code).toBe("MEMLIMIT");
  });
});
