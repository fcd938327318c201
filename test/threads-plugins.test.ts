import { describe, expect, it, vi } from "vitest";
import { expectBytes } from "./support/coding.js";
import { BLOCK, data, packed, stranger, watchedRegistry, xzkit } from "./support/workers.js";

const { compress, compressSync, decompress, LzmaError } = xzkit;

describe("a stranger's filter", () => {
  const filters = (more = {}) => [
    { id: "xor", key: 7, ...more },
    { id: "lzma2", preset: 0 },
  ];

  it.each([
    ["runs in workers when it names its module", stranger.xorFilter, true],
    ["runs on the calling thread when it does not", { ...stranger.xorFilter, module: undefined }, false],
  ])("%s", async (_, filter, usesWorkers) => {
    const { registry, workers } = watchedRegistry(2);
    registry.registerFilter(filter);
    const settings = { filters: filters(), blockSize: BLOCK, registry };
    const expected = compressSync(data, settings);
    stranger.made.coders = 0;
    expectBytes(await compress(data, settings), expected);
    expectBytes(await decompress(expected, { registry }), data);
    expect(workers.length > 0).toBe(usesWorkers);
    // Nine Blocks, each encoded and decoded.
    if (usesWorkers) expect(stranger.made.coders).toBeLessThan(9);
    else expect(stranger.made.coders).toBeGreaterThanOrEqual(18);
  });

  it.each([
    ["a default that a worker draws anew", {}, true],
    ["an instance of a class", { holder: stranger.holder }, false],
  ])("writes a sound file when its options hold %s", async (_, more, usesWorkers) => {
    const { registry, replies } = watchedRegistry(2);
    registry.registerFilter(stranger.saltedFilter);
    const salted = [{ id: "salted", ...more }, filters()[1]];
    const file = await compress(data, { filters: salted, blockSize: BLOCK, registry });
    expect(replies() > 0).toBe(usesWorkers);
    expectBytes(xzkit.decompressSync(file, { registry }), data);
  });

  it.each([
    ["throw", /out of order/],
    ["exit", /worker thread failed: it exited with code 7/],
  ])("that fails by %s gives one error, and the next call works", async (fault, message) => {
    const { registry, workers } = watchedRegistry(2);
    registry.registerFilter(stranger.xorFilter);
    const error = await compress(data, { filters: filters({ fault }), blockSize: BLOCK, registry }).catch((e) => e);
    expect(error).toBeInstanceOf(LzmaError);
    expect(error.message).toMatch(message);
    // A worker that was slow to start has yet to meet the fault.
    if (fault === "exit") await vi.waitFor(() => expect(workers.filter((one) => !one.hasStopped)).toEqual([]), 10_000);
    expectBytes(await decompress(packed, { registry }), data);
  });
});
