import { expect, it } from "vitest";
import { collect, expectBytes } from "./support/coding.js";
import { concat, mixedBytes, textBytes } from "./support/data.js";
import { has, xz } from "./support/tools.js";
import { watchedRegistry, xzkit } from "./support/workers.js";

const data = concat(mixedBytes(3 << 20), textBytes(2 << 20));

it.each([5, 16])("one Block on %i workers has the bytes of one thread", async (threads) => {
  const { registry, workers } = watchedRegistry(threads);
  const options = { filters: "lzma2:dict=1MiB", blockSize: Infinity };
  const packed = await xzkit.compress(data, { ...options, registry });
  expect(workers.filter(({ replies }) => replies > 0)).toHaveLength(threads);
  expectBytes(packed, xzkit.compressSync(data, options));
  if (has("xz")) expectBytes(xz(["-d"], packed), data);
});

it.each([1, 6])("flushes on workers give the bytes of one thread, at preset %i", async (preset) => {
  const { registry, replies } = watchedRegistry(3);
  const flushed = async (threads) => {
    const stream = new xzkit.CompressStream({
      filters: `lzma2:preset=${preset},dict=1MiB`,
      blockSize: Infinity,
      threads,
      registry,
    });
    const output = collect(stream.readable);
    const writer = stream.writable.getWriter();
    let start = 0;
    for (const end of [1_200_001, 1_200_002, 1_200_700, 1_200_700 + (256 << 10), 4_000_000]) {
      await writer.write(data.subarray(start, end));
      await stream.flush();
      start = end;
    }
    await writer.close();
    return output;
  };
  const packed = await flushed(3);
  expect(replies()).toBeGreaterThan(0);
  expectBytes(packed, await flushed(1));
  expectBytes(xzkit.decompressSync(packed), data.subarray(0, 4_000_000));
});
