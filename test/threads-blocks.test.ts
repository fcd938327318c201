import { setTimeout } from "node:timers/promises";
import { describe, expect, it, vi } from "vitest";
import { collect, expectBytes } from "./support/coding.js";
import { textBytes } from "./support/data.js";
import { has, xz } from "./support/tools.js";
import { BLOCK, data, expectAllFree, options, packed, watchedRegistry, xzkit } from "./support/workers.js";

const { compress, compressChunks, compressSync, decompress, decompressChunks } = xzkit;

function* pieces(bytes, size) {
  for (let at = 0; at < bytes.length; at += size) yield bytes.subarray(at, at + size);
}

describe("Blocks on workers", () => {
  it.each([1, 2, 3])("give the bytes of the synchronous calls on %i threads", async (threads) => {
    const { registry, workers, replies } = watchedRegistry();
    expectBytes(await compress(data, { ...options, threads, registry }), packed);
    const afterEncoding = replies();
    expectBytes(await decompress(packed, { threads, registry }), data);
    expect(workers.length).toBeLessThanOrEqual(threads);
    expect([afterEncoding > 0, replies() > afterEncoding]).toEqual([threads > 1, threads > 1]);
  });

  it("give the same bytes for one Block, whose coder may use the second thread itself", async () => {
    const { registry } = watchedRegistry(2);
    expectBytes(await compress(data, { preset: 6, registry }), compressSync(data, { preset: 6 }));
  });

  it("stay in order when a slow Block comes before quick ones", async () => {
    const { registry } = watchedRegistry();
    const uneven = new Uint8Array(8 * BLOCK);
    uneven.set(textBytes(BLOCK));
    const output = await collect(compressChunks(pieces(uneven, 100_003), { ...options, registry }));
    expectBytes(output, compressSync(uneven, options));
    expectBytes(await collect(decompressChunks(pieces(output, 1009), { registry })), uneven);
  });

  it.skipIf(!has("xz"))("are read by xz, and read what xz -T wrote", async () => {
    const { registry, replies } = watchedRegistry(2);
    expectBytes(xz(["-d"], packed), data);
    expectBytes(await decompress(xz(["-0", "-T2", `--block-size=${BLOCK}`], data), { registry }), data);
    expect(replies()).toBeGreaterThan(0);
  });

  it("start no more workers than there are cores, however many calls run", async () => {
    const { registry, workers } = watchedRegistry(2);
    const results = await Promise.all([1, 2, 3].map(() => decompress(packed, { threads: 64, registry })));
    for (const result of results) expectBytes(result, data);
    expect(workers.length).toBe(2);
  });

  it("give way to one thread under a tight memlimit", async () => {
    const { registry, workers } = watchedRegistry();
    const memlimit = xzkit.encoderMemusage({ ...options, threads: 1 });
    expectBytes(await compress(data, { ...options, memlimit, registry }), packed);
    expect(workers).toEqual([]);
  });

  it("start no worker for a small input", async () => {
    const { registry, workers } = watchedRegistry();
    const small = textBytes(20_000);
    expectBytes(await decompress(await compress(small, { registry }), { registry }), small);
    expectBytes(await decompress(await compress(small, { blockSize: 4096, registry }), { registry }), small);
    expectBytes(await collect(decompressChunks(compressChunks([small], { registry }), { registry })), small);
    expect(workers).toEqual([]);
  });

  it.each([
    ["compressing", (source, registry) => compressChunks(source, { ...options, registry }), new Uint8Array(BLOCK)],
    ["decompressing", (source, registry) => decompressChunks(source, { registry }), packed],
  ])("read only a bounded way ahead of a reader that stalls, when %s", async (_, start, chunk) => {
    const { registry, workers, replies } = watchedRegistry(2);
    let taken = 0;
    const endless = (function* () {
      for (; ; taken++) yield chunk;
    })();
    const output = start(endless, registry);
    while (replies() === 0) await output.next();
    await vi.waitFor(() => expect(workers.some((worker) => worker.isBusy)).toBe(false), 10_000);
    await setTimeout(20);
    expect(taken).toBeLessThan(16);
    expect(replies()).toBeLessThan(32);
    await output.return();
    await expectAllFree(workers);
  });
});
