import {
  compress,
  compressChunks,
  compressSync,
  createEncoder,
  createWorkerPool,
  encoderMemusage,
  resolveChain,
  Scheduler,
} from "@xzkit/core";
import { describe, expect, it, vi } from "vitest";
import { collect, drive, expectBytes } from "../../../test/support/coding.js";
import { concat, mixedBytes } from "../../../test/support/data.js";
import { xzContainer } from "../src/index.js";
import { piecesOf, registry, withWorkers, xorFilter } from "./support.js";

const blockSize = 65_536;
const data = mixedBytes(blockSize * 11 + 1234);
const options = { filters: "delta lzma2:preset=0", blockSize };
const expected = compressSync(data, { ...options, registry });

describe("workers", () => {
  it.each([2, 3])("write the bytes of one thread, %d at a time", async (threads) => {
    const { registry, seen } = withWorkers();
    expectBytes(await compress(data, { ...options, registry, threads }), expected);
    expect(seen.workers).toBe(threads);
    expect(seen.blocks).toBeGreaterThanOrEqual(11);
    await vi.waitFor(() => expect(seen.openSessions).toBe(0));
  });

  it.each([1000, blockSize])("write the same from chunks of %d bytes", async (size) => {
    const { registry, seen } = withWorkers();
    expectBytes(await collect(compressChunks(piecesOf(data, size), { ...options, registry })), expected);
    expect(seen.blocks).toBeGreaterThanOrEqual(11);
  });

  it("write the same around flushes and new filters", async () => {
    const script = [
      [150_000, "sync-flush"],
      [blockSize * 3 - 150_000, "sync-flush"],
      [140_000, "full-flush"],
      [70_000, "run", "x86 lzma2:preset=0"],
      [140_000, "sync-flush"],
      [140_000, "finish"],
    ];
    const { registry, seen } = withWorkers();
    const scheduler = new Scheduler(registry);
    const chain = resolveChain(options.filters, registry);
    const threaded = xzContainer.encoder.create({
      registry,
      scheduler,
      chain,
      blockSize,
      threads: 2,
      memlimit: Infinity,
    });
    const single = createEncoder({ ...options, registry });
    const io = { input: data, inputPos: 0, output: new Uint8Array(data.length), outputPos: 0 };
    const parts = [];
    for (const [size, action, filters] of script) {
      io.input = data.subarray(0, io.inputPos + size);
      parts.push(drive(single, io.input.subarray(io.inputPos), { action }));
      while (!threaded.code(io, action) && scheduler.isPaused) await scheduler.resume();
      if (action !== "run") expectBytes(io.output.subarray(0, io.outputPos), concat(...parts));
      if (filters) single.updateFilters(filters);
      if (filters) threaded.updateFilters(resolveChain(filters, registry));
    }
    threaded.dispose();
    expect(seen.blocks).toBeGreaterThanOrEqual(8);
  });

  it("are as many as fit memlimit", async () => {
    const { registry, seen } = withWorkers();
    const memlimit = encoderMemusage({ ...options, registry, threads: 3 }) - 1;
    expectBytes(await compress(data, { ...options, registry, memlimit }), expected);
    expect(seen.workers).toBe(2);
  });

  it("take no more input than a few Blocks while nothing is read", async () => {
    const { registry, seen } = withWorkers();
    const chunks = compressChunks(piecesOf(data, 4096), { ...options, registry, threads: 2 });
    while (seen.blocks === 0) await chunks.next();
    expect(seen.blocks).toBeLessThanOrEqual(5);
    await chunks.return();
    await vi.waitFor(() => expect(seen.openSessions).toBe(0));
  });

  it("are let go at an abort", async () => {
    const { registry, seen } = withWorkers();
    const controller = new AbortController();
    const onProgress = () => seen.blocks > 0 && controller.abort(new Error("enough"));
    await expect(compress(data, { ...options, registry, signal: controller.signal, onProgress })).rejects.toThrow(
      "enough",
    );
    await vi.waitFor(() => expect(seen.openSessions).toBe(0));
  });
});

describe("the calling thread", () => {
  it("encodes a lone Block, and passes the threads on to its chain", async () => {
    const { registry, seen } = withWorkers();
    const lzma2 = registry.findFilter("lzma2");
    const create = vi.fn(lzma2.encoder.create);
    registry.registerFilter({ ...lzma2, module: "unused", encoder: { ...lzma2.encoder, create } });
    const lone = data.subarray(0, blockSize);
    const file = await compress(lone, { ...options, registry, threads: 3 });
    expectBytes(await collect(compressChunks(piecesOf(lone, 1000), { ...options, registry, threads: 3 })), file);
    expect(create.mock.calls.map(([, context]) => context.threads)).toEqual([3, 3]);
    expect(seen.blocks).toBe(0);
  });

  it("runs a filter that names no module", async () => {
    const { registry, seen } = withWorkers();
    const filters = [
      { id: "xor", key: 1 },
      { id: "lzma2", preset: 0 },
    ];
    const own = { registry: registry.registerFilter(xorFilter), filters, blockSize };
    expectBytes(await compress(data, own), compressSync(data, own));
    expect(seen.blocks).toBe(0);
  });

  it("does the work of workers that cannot start", async () => {
    const { registry } = withWorkers();
    const spawn = (_, onFailure) => {
      setImmediate(onFailure, new Error("no threads here"));
      return { post() {}, keepAlive() {}, terminate() {} };
    };
    registry.provide("workers", createWorkerPool({ ...registry.findService("workers").service, spawn }));
    expectBytes(await compress(data, { ...options, registry }), expected);
  });
});
