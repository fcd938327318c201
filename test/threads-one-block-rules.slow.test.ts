import { describe, expect, it } from "vitest";
import { collect, expectBytes } from "./support/coding.js";
import { concat, mixedBytes, randomBytes, textBytes } from "./support/data.js";
import { has, xz } from "./support/tools.js";
import { expectAllFree, watchedRegistry, xzkit } from "./support/workers.js";

const { compress, compressChunks, compressSync } = xzkit;

// Long repeats and noise cross the joints of the segments.
const data = concat(mixedBytes(600_000), new Uint8Array(700_000), randomBytes(300_000), textBytes(200_000));
const oneBlock = (filters) => ({ filters, blockSize: Infinity });

describe("one Block on workers", () => {
  it.each([
    ["lzma2:preset=6", 2, 2],
    ["lzma2:preset=6", 3, 3],
    ["lzma2:preset=6,dict=512KiB,mode=fast,mf=bt2", 2, 2],
    ["lzma2:preset=5,mode=thorough", 2, 2],
    ["lzma2:preset=1", 3, 1],
    ["lzma2:preset=3", 2, 1],
    ["lzma2:preset=4", 2, 1],
  ])("has the bytes of one thread with %s on %i threads", async (filters, threads, workerCount) => {
    const { registry, workers } = watchedRegistry();
    const packed = await compress(data, { ...oneBlock(filters), threads, registry });
    expectBytes(packed, compressSync(data, oneBlock(filters)));
    expect(workers.filter(({ replies }) => replies > 0)).toHaveLength(workerCount);
    if (has("xz")) expectBytes(xz(["-d"], packed), data);
    await expectAllFree(workers);
  });

  it("has them for LZMA1 with another model and a preset dictionary", async () => {
    const { registry, replies } = watchedRegistry(2);
    const preset_dict = data.subarray(100_001, 400_000);
    const options = { format: "raw", filters: [{ id: "lzma1", lc: 5, lp: 1, pb: 0, preset_dict }] };
    const packed = await compress(data, { ...options, registry });
    expectBytes(packed, compressSync(data, options));
    expectBytes(xzkit.decompressSync(packed, options), data);
    expect(replies()).toBeGreaterThan(0);
  });

  it.each([1, 5])("has them at preset %i for a stream in odd pieces, whose window moves", async (preset) => {
    const { registry, replies } = watchedRegistry(2);
    const long = concat(data, data.toReversed(), data.subarray(5));
    const pieces = Array.from({ length: 54 }, (_, index) => long.subarray(index * 100_003, (index + 1) * 100_003));
    const options = oneBlock(`lzma2:preset=${preset},dict=512KiB`);
    expectBytes(await collect(compressChunks(pieces, { ...options, registry })), compressSync(long, options));
    expect(replies()).toBeGreaterThan(0);
  });

  it("takes as many workers as memlimit has room for", async () => {
    const { registry, workers } = watchedRegistry(4);
    const options = { ...oneBlock("lzma2:dict=1MiB"), registry };
    const memlimit = xzkit.encoderMemusage({ ...options, threads: 3 });
    expectBytes(await compress(data, { ...options, memlimit }), compressSync(data, options));
    expect(workers).toHaveLength(3);
  });
});

describe("a memlimit from xz's manual", () => {
  it.skipIf(!has("xz"))("is met by Blocks without sizes, on any number of threads", async () => {
    const options = { preset: 0, memlimit: 3 << 20 };
    const packed = compressSync(data, options);
    expectBytes(xz(["-d"], packed), data);
    expectBytes(await compress(data, { ...options, registry: watchedRegistry().registry }), packed);
  });
});
