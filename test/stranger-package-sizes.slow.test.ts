import { crc64Check, xzContainer } from "@xzkit/container-xz";
import { compressSync, createRegistry, decompressSync } from "@xzkit/core";
import { deltaFilter } from "@xzkit/filter-delta";
import { lzma2Filter } from "@xzkit/lzma2";
import { expect, it } from "vitest";
import { shuffleFilter } from "../examples/filter-shuffle/src/index.js";
import { expectBytes } from "./support/coding.js";
import { seeded } from "./support/data.js";

const registry = createRegistry().registerContainer(xzContainer).registerCheck(crc64Check);
for (const filter of [lzma2Filter, deltaFilter, shuffleFilter]) registry.registerFilter(filter);

const SIZE = 48 << 10;
const wave = (index) => 20 + 5 * Math.sin(index / 300) + Math.sin(index / 41);

function walk() {
  const next = seeded(1);
  let value = 100;
  return () => {
    value += (next() / 2 ** 32 - 0.5) / 100;
    return value;
  };
}

const orbit = (index) => 7000 * Math.sin(Math.floor(index / 3) / 2000 + (index % 3));

/** LZMA2 with the alignments of lc, lp and pb that suit records of 1 to 8 bytes. */
const COMPRESSORS = [0, 1, 2, 3].flatMap((bits) =>
  [0, 4 - bits].map((lc) => `lzma2:preset=6e,lc=${lc},lp=${bits},pb=${bits}`),
);

function stockChains(width) {
  const deltas = [...new Set([1, 2, 4, 8, width, 2 * width])].map((dist) => `delta:dist=${dist}`);
  const repeated = [2, 3].map((times) => `delta:dist=${width} `.repeat(times));
  const transforms = ["", ...deltas, ...repeated];
  return transforms.flatMap((transform) => COMPRESSORS.map((compressor) => `${transform} ${compressor}`));
}

it.each([
  ["a wave in float32", 50, 4, Float32Array.from({ length: SIZE / 4 }, (_, index) => wave(index))],
  ["a wave in float64", 35, 8, Float64Array.from({ length: SIZE / 8 }, (_, index) => wave(index))],
  ["a random walk in float32", 4, 4, Float32Array.from({ length: SIZE / 4 }, walk())],
  ["points of an orbit in float32", 60, 12, Float32Array.from({ length: SIZE / 4 }, (_, index) => orbit(index))],
])("shuffling makes %s at least %i percent smaller than any stock chain does", (name, percent, width, floats) => {
  const stock = Math.min(...stockChains(width).map((filters) => compressSync(floats, { filters, registry }).length));
  const shuffled = compressSync(floats, { filters: "auto", registry });
  console.log(
    `${name}: LZMA2 ${compressSync(floats, { registry }).length}, stock ${stock}, shuffle ${shuffled.length}`,
  );
  expect(shuffled.length).toBeLessThan(stock * (1 - percent / 100));
  expectBytes(decompressSync(shuffled, { registry }), new Uint8Array(floats.buffer));
});
