import { setImmediate as turn } from "node:timers/promises";
import { createDecoder, decoderMemusage, decompress, decompressChunks } from "@xzkit/core";
import { describe, expect, it, vi } from "vitest";
import { collect, expectBytes, tryDrive } from "../../../test/support/coding.js";
import { concat, mixedBytes, randomBytes } from "../../../test/support/data.js";
import { has, xz } from "../../../test/support/tools.js";
import { blocksOf, piecesOf, registry, storedBlock, streamOf, withWorkers } from "./support.js";

const BLOCK = 65_536;
const data = randomBytes(BLOCK * 20);
const blocks = [...piecesOf(data, BLOCK)].map((piece) => storedBlock(piece));
const file = streamOf(blocks);

async function outcomeOf(chunks) {
  const parts = [];
  try {
    for await (const chunk of chunks) parts.push(chunk);
    return { output: concat(...parts) };
  } catch (error) {
    return { output: concat(...parts), error };
  }
}

describe("Blocks with sizes", () => {
  it.each([2, 3])("decode in order on %d workers, in buffers that are used again", async (threads) => {
    const { registry, seen } = withWorkers();
    expectBytes(await decompress(file, { registry, threads }), data);
    expect(seen).toMatchObject({ workers: threads, blocks: 20 });
    expect(seen.buffers.filter((size) => size === 0)).toHaveLength(threads * 2);
    await vi.waitFor(() => expect(seen.openSessions).toBe(0));
  });

  it("keep their order among Blocks without sizes, and across Streams", async () => {
    const mixed = streamOf(blocks.with(9, storedBlock(data.subarray(9 * BLOCK, 10 * BLOCK), { sizes: [] })));
    const { registry, seen } = withWorkers();
    const pieces = piecesOf(concat(mixed, [0, 0, 0, 0], file), 9999);
    expectBytes(await collect(decompressChunks(pieces, { registry })), concat(data, data));
    expect(seen.blocks).toBeGreaterThan(35);
  });

  it.skipIf(!has("xz"))("from xz -T decode on workers, as the chain changes", async () => {
    const text = mixedBytes(1 << 20);
    const parts = [["-0"], ["--x86", "--lzma2=preset=0"]].map((args) =>
      xz(["-T2", "--block-size=128KiB", ...args], text),
    );
    const { registry, seen } = withWorkers();
    expectBytes(await decompress(concat(...parts), { registry }), concat(text, text));
    expect(seen.blocks).toBe(16);
  });

  it("are read only a few ahead of a reader that has stopped", async () => {
    const { registry, seen } = withWorkers();
    const chunks = decompressChunks(piecesOf(file, 4096), { registry, threads: 2 });
    while (seen.blocks === 0) await chunks.next();
    for (let i = 0; i < 50; i++) await turn();
    expect(seen.blocks).toBeLessThanOrEqual(8);
    await chunks.return();
    await vi.waitFor(() => expect(seen.openSessions).toBe(0));
  });

  it("come out while the source is silent", async () => {
    async function* source() {
      yield file.subarray(0, blocksOf(file)[6].start);
      await new Promise(() => {});
    }
    let size = 0;
    for await (const chunk of decompressChunks(source(), { registry: withWorkers().registry })) {
      size += chunk.length;
      if (size >= 6 * BLOCK) break;
    }
    expect(size).toBe(6 * BLOCK);
  });

  it.each([
    [2.5, 2],
    [1.5, 0],
  ])("with a memlimit for %d threads use %d workers", async (threads, workers) => {
    const { registry, seen } = withWorkers();
    const forTwo = decoderMemusage({ registry, filters: "lzma2:dict=4KiB", blockSize: BLOCK, threads: 2 });
    const memlimit = Math.floor((forTwo / 2) * threads);
    expectBytes(await decompress(file, { registry, memlimit }), data);
    expect(seen.workers).toBe(workers);
  });
});

describe("the calling thread", () => {
  it("decodes a small file", async () => {
    const { registry, seen } = withWorkers();
    const small = streamOf([...piecesOf(data.subarray(0, BLOCK), 8192)].map((piece) => storedBlock(piece)));
    expectBytes(await decompress(small, { registry }), data.subarray(0, BLOCK));
    expect(seen.workers).toBe(0);
  });

  it.skipIf(!has("xz")).each([BLOCK * 8, 500_001])("decodes a lone Block of %d bytes", async (size) => {
    const { registry, seen } = withWorkers();
    const lone = xz(["-T2", "-0"], data.subarray(0, size));
    expectBytes(await decompress(lone, { registry }), data.subarray(0, size));
    expectBytes(await collect(decompressChunks(piecesOf(lone, 5000), { registry })), data.subarray(0, size));
    expect(seen.workers).toBe(0);
  });

  it("decodes with a check that workers cannot load", async () => {
    const { registry, seen } = withWorkers();
    registry.registerCheck({ ...registry.findCheck("crc32") });
    expectBytes(await decompress(file, { registry }), data);
    expect(seen.workers).toBe(0);
  });
});

describe("a fault", () => {
  const starts = blocksOf(file).map(({ start }) => start);
  const flipped = (...places) => places.reduce((bytes, at) => bytes.with(at, bytes[at] ^ 0x40), file);
  const claiming = (size) =>
    streamOf(blocks.with(7, storedBlock(data.subarray(0, BLOCK), { sizes: [BLOCK + 4, size] })));

  it.each([
    ["in a Block's data", flipped(starts[7] + 100)],
    ["in a chunk's header", flipped(starts[7] + 16)],
    ["in a Block Header", flipped(starts[7] + 2)],
    ["in two Blocks", flipped(starts[7] + 100, starts[8] + 2)],
    ["in the Index", flipped(file.length - 20)],
    ["of too small a size", claiming(BLOCK - 1)],
    ["of too large a size", claiming(400 << 20)],
    ["of a cut", file.subarray(0, starts[7] + 1000)],
  ])("%s gives the output and the error of one thread", async (_, damaged) => {
    const expected = tryDrive(createDecoder({ registry }), damaged);
    const threaded = withWorkers();
    const { output, error } = await outcomeOf(decompressChunks([damaged], { registry: threaded.registry }));
    expect(threaded.seen.blocks).toBeGreaterThan(4);
    expectBytes(output, expected.output);
    expect([error.code, error.message]).toEqual([expected.error.code, expected.error.message]);
    await vi.waitFor(() => expect(threaded.seen.openSessions).toBe(0));
  });
});
