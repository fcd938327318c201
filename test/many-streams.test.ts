import { getEventListeners } from "node:events";
import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import { describe, expect, it, vi } from "vitest";
import { data, options, packed, watchedRegistry, xzkit } from "./support/workers.js";

setFlagsFromString("--expose-gc");
const gc = runInNewContext("gc");
const openSessions = (workers) => workers.reduce((sum, worker) => sum + worker.openSessions, 0);

describe("a stream that is dropped closes its sessions on workers", () => {
  const oneBlock = { filters: "lzma2:preset=4,dict=512KiB", blockSize: Infinity, inputSize: 1 << 30 };

  it.each([
    ["Blocks to encode", (registry) => new xzkit.CompressStream({ ...options, registry }), data],
    ["Blocks to decode", (registry) => new xzkit.DecompressStream({ registry }), packed],
    ["a match finder", (registry) => new xzkit.CompressStream({ ...oneBlock, registry }), data],
  ])("with %s", async (_, create, input) => {
    const { registry, workers, replies } = watchedRegistry(2);
    const held = [create(registry)];
    held[0].readable.pipeTo(new WritableStream());
    held[0].writable.getWriter().write(input.subarray(0, input.length - 1000));
    await vi.waitFor(() => expect(replies()).toBeGreaterThan(0), 10_000);
    gc();
    expect(openSessions(workers)).toBeGreaterThan(0);

    held.pop();
    await vi.waitFor(() => {
      gc();
      expect(openSessions(workers)).toBe(0);
    }, 10_000);
  });
});

describe("a signal that many calls share", () => {
  const silent = { [Symbol.asyncIterator]: () => ({ next: () => new Promise(() => {}) }) };

  it("has one listener, and its abort reaches them all, though nothing else holds them", async () => {
    const controller = new AbortController();
    const { signal } = controller;
    const calls = Array.from({ length: 20 }).flatMap(() => [
      new xzkit.DecompressStream({ signal }).readable.getReader().read(),
      xzkit.compressChunks(silent, { signal }).next(),
      xzkit.openXz({ size: 100, read: () => new Promise(() => {}) }, { signal }),
    ]);
    const outcomes = Promise.allSettled(calls.splice(0));
    await new Promise(setImmediate);
    gc();
    expect(getEventListeners(signal, "abort")).toHaveLength(1);
    controller.abort("enough");
    expect(await outcomes).toEqual(Array(60).fill({ status: "rejected", reason: "enough" }));
    expect(getEventListeners(signal, "abort")).toHaveLength(0);
  });

  it("still reaches one stream after another has ended", async () => {
    const controller = new AbortController();
    const [first, second] = [1, 2].map(() => new xzkit.CompressStream({ signal: controller.signal }));
    await first.readable.cancel();
    controller.abort("enough");
    await expect(second.readable.getReader().read()).rejects.toBe("enough");
  });
});
