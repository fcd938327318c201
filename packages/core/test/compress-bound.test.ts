import { compressBound, compressSync } from "@xzkit/core";
import { expect, it } from "vitest";
import { errorOf } from "../../../test/support/coding.js";
import { randomBytes } from "../../../test/support/data.js";
import { MAX_BITS_PER_DECISION } from "../../lzma2/src/bound.js";
import { registry, withPlainFilter } from "./stream-support.js";
import { toyRegistry } from "./toys.js";

const noise = randomBytes(70_000);

it.each([
  { preset: 0 },
  { preset: 0, blockSize: Infinity },
  { filters: "x86:start=16 delta lzma2:dict=4KiB", check: "sha256", blockSize: 9000 },
  { preset: 0, filters: "auto" },
  { format: "raw", filters: "lzma2:preset=0" },
  { format: "lzma", filters: [{ id: "lzma1", preset: 0, end_marker: true }] },
  { format: "zip-lzma", preset: 0 },
])("holds for noise with %j", (settings) => {
  const options = { registry, ...settings };
  for (const size of [0, 1, 127, 4097, noise.length]) {
    expect(compressSync(noise.subarray(0, size), options).length).toBeLessThanOrEqual(compressBound(size, options));
  }
});

it("is the very size of a .xz file whose Blocks are each one stored chunk", () => {
  expect(compressBound(0, { registry })).toBe(32);
  for (const blockSize of [1, 3, 100, 128]) {
    const options = { registry, preset: 0, blockSize };
    expect(compressBound(130, options)).toBe(compressSync(noise.subarray(0, 130), options).length);
  }
});

it("adds under 0.1% to a large .xz file", () => {
  expect(compressBound(2 ** 40, { registry }) / 2 ** 40).toBeLessThan(1.001);
});

it("rests, for LZMA1, on a cost per decision that no series of bits exceeds", () => {
  // The most by which any series of bits that leads to each probability overspends that rate.
  const excess = new Float64Array(2048).fill(-Infinity);
  const truncation = -Math.log2(1 - 2 ** -13);
  excess[1024] = 0;
  for (const queue = [1024]; queue.length > 0; ) {
    const p = queue.shift();
    for (const [next, share] of [
      [p + ((2048 - p) >> 5), p],
      [p - (p >> 5), 2048 - p],
    ]) {
      const spent = excess[p] - Math.log2(share / 2048) + truncation - MAX_BITS_PER_DECISION;
      if (spent > 0) expect.fail(`a series overspends by ${spent} bits`);
      if (spent <= excess[next]) continue;
      excess[next] = spent;
      queue.push(next);
    }
  }
  expect(excess[31]).toBeGreaterThan(-Infinity);
});

it("follows a plug-in's bound, also where a search may choose the plug-in", () => {
  const doubling = withPlainFilter({ bound: (size) => 2 * size }, { suggest: () => [{}] });
  expect(compressBound(100, { registry: doubling, format: "raw", filters: "plain lzma2" })).toBe(204);
  expect(compressBound(10_000, { registry: doubling, filters: "auto" })).toBeGreaterThan(20_000);
  expect(compressBound(10_000, { registry: doubling, preset: "best" })).toBeLessThan(20_000);
});

it("names a filter or a format that states no bound", () => {
  const unbounded = errorOf(() => compressBound(1, { registry: withPlainFilter(), filters: "plain lzma2" }));
  expect(unbounded).toMatchObject({ code: "UNSUPPORTED", message: expect.stringContaining("filter plain") });
  expect(errorOf(() => compressBound(1, { registry: toyRegistry() })).message).toMatch(/format \w+ states no bound/);
});

it.each([-1, 1.5, "1", Number.MAX_SAFE_INTEGER])("refuses the size %o", (size) => {
  expect(errorOf(() => compressBound(size, { registry })).code).toBe("USAGE");
});
