import { describe, expect, it, vi } from "vitest";
import { expectBytes } from "./support/coding.js";
import { data, expectAllFree, options, packed, watchedRegistry, xzkit } from "./support/workers.js";

const { compress, decompress, LzmaError } = xzkit;

describe("a call on workers that ends early frees them", () => {
  it("after an abort, with the signal's reason", async () => {
    const { registry, workers, replies } = watchedRegistry(2);
    const controller = new AbortController();
    const reason = new Error("enough");
    const onProgress = () => replies() > 0 && controller.abort(reason);
    await expect(compress(data, { ...options, signal: controller.signal, onProgress, registry })).rejects.toBe(reason);
    await expectAllFree(workers);
    expectBytes(await decompress(packed, { registry }), data);
  });

  it("after a damaged Block, with the error of one thread", async () => {
    const { registry, workers, replies } = watchedRegistry(2);
    const damaged = packed.slice();
    damaged[damaged.length >> 1] ^= 0x10;
    const [alone, parallel] = await Promise.all(
      [1, 2].map((threads) => decompress(damaged, { threads, registry }).catch((e) => e)),
    );
    expect(parallel).toBeInstanceOf(LzmaError);
    expect([parallel.code, parallel.reason]).toEqual([alone.code, alone.reason]);
    expect(replies()).toBeGreaterThan(0);
    await expectAllFree(workers);
  });
});

it.each([
  ["throws", () => expect.unreachable()],
  [
    "fails later",
    (_, onFailure) => {
      setImmediate(onFailure, new Error("no script"));
      return { post() {}, keepAlive() {}, terminate() {} };
    },
  ],
])("works on the calling thread when starting a worker %s", async (_, start) => {
  const { registry } = watchedRegistry();
  const spawn = vi.fn(start);
  registry.provide("workers", xzkit.createWorkerPool({ ...registry.findService("workers").service, spawn }));
  expectBytes(await compress(data, { ...options, registry }), packed);
  expect(spawn).toHaveBeenCalled();
  spawn.mockClear();
  expectBytes(await decompress(packed, { registry }), data);
  expect(spawn).not.toHaveBeenCalled();
});
