import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { collect, expectBytes } from "./support/coding.js";
import { concat, mixedBytes, seeded, textBytes } from "./support/data.js";
import { has, run, scratchFolder, xz } from "./support/tools.js";
import { expectAllFree, watchedRegistry, xzkit } from "./support/workers.js";

const { CompressStream, DecompressStream, createDecoder, decompress, decompressChunks } = xzkit;
const { bz2Container, bzip2Filter } = createRequire(import.meta.url)("xzkit/bzip2");

const PART = 100_000;
const data = mixedBytes(12 * PART + 4321);
const split = (bytes, size) =>
  Array.from({ length: Math.ceil(bytes.length / size) }, (_, index) =>
    bytes.subarray(index * size, (index + 1) * size),
  );
const each = (encode) => concat(...split(data, PART).map(encode));
const RAW = { format: "raw", filters: [{ id: "lzma2", dict_size: 1 << 16 }] };

function sevenZip(...switches) {
  const path = join(scratchFolder(), "a.xz");
  run("7zz", ["a", "-txz", "-si", "-mmt4", ...switches, path], data);
  return new Uint8Array(readFileSync(path));
}

/** Streams of xz, joined without their end bytes, are what 7-Zip writes on several threads. */
const withResets = () =>
  concat(
    each((part) => xz(["-Fraw", "--lzma2=dict=64k"], part).subarray(0, -1)),
    [0],
  );

const KINDS = [
  ["Blocks without sizes", "xz", () => xz(["-T1", "-0", `--block-size=${PART}`], data)],
  ["filtered Blocks without sizes", "xz", () => xz(["-T1", "--x86", "--lzma2=preset=0", `--block-size=${PART}`], data)],
  ["concatenated Streams", "xz", () => each((part) => xz(["-T1", "-0"], part))],
  ["raw LZMA2 with resets", "xz", withResets, RAW],
  ["one Block with resets", "7zz", () => sevenZip("-ms=on", "-m0=lzma2:d64k:c128k:x1")],
  ["lzip members", "lzip", () => each((part) => run("lzip", ["-0"], part))],
  ["bzip2 blocks", "bzip2", () => run("bzip2", ["-1"], data)],
  ["bzip2 streams", "bzip2", () => each((part) => run("bzip2", ["-1"], part))],
] as const;

function watched() {
  const watching = watchedRegistry(2);
  watching.registry.registerFilter(bzip2Filter).registerContainer(bz2Container);
  return watching;
}

/** All that a caller can see of a stream: its bytes, its warnings and its error. */
async function outcomeOf(file, options, pieceSize = 50_000) {
  const chunks = [];
  const warnings = [];
  const onWarning = (warning) => warnings.push(warning);
  const errors = [];
  try {
    for await (const chunk of decompressChunks(split(file, pieceSize), { ...options, onWarning })) chunks.push(chunk);
  } catch ({ code, message }) {
    errors.push({ code, message });
  }
  const bytes = Buffer.concat(chunks);
  return { size: bytes.length, hash: createHash("sha256").update(bytes).digest("hex"), warnings, errors };
}

describe.each(KINDS)("%s", (_, tool, make, options = {}) => {
  const test = it.skipIf(!has(tool));

  test("go to workers, in one call and in a stream of unknown length", async () => {
    const { registry, workers, replies } = watched();
    const file = make();
    expectBytes(await decompress(file, { ...options, registry }), data);
    const inOneCall = replies();
    expect(inOneCall).toBeGreaterThanOrEqual(8);
    expectBytes(await collect(decompressChunks(split(file, 1009), { ...options, registry })), data);
    expect(replies()).toBeGreaterThan(inOneCall);
    await expectAllFree(workers);
  });

  test("give the bytes and the errors of one thread when they are damaged, cut or followed by more", async () => {
    const { registry, workers } = watched();
    const file = make();
    const next = seeded(file.length);
    const changed = Array.from({ length: 6 }, () => {
      const at = next() % file.length;
      return file.with(at, file[at] ^ (1 << (next() % 8)));
    });
    const cut = [file.subarray(0, next() % file.length), file.subarray(0, -1)];
    for (const input of [...changed, ...cut, concat(file, textBytes(9000))]) {
      const expected = await outcomeOf(input, { ...options, registry, threads: 1 });
      expect(await outcomeOf(input, { ...options, registry, inputSize: input.length })).toEqual(expected);
    }
    await expectAllFree(workers);
  });

  test("stay on one thread under a memlimit that has no room for two", async () => {
    const { registry, workers } = watched();
    const memlimit = tool === "bzip2" ? 1_800_000 : 600_000;
    expectBytes(await decompress(make(), { ...options, registry, memlimit }), data);
    expect(workers).toEqual([]);
  });

  test("all come out while the source stays silent before its end", async () => {
    const { registry } = watched();
    const start = make().subarray(0, -5000);
    const io = { input: start, inputPos: 0, output: new Uint8Array(data.length), outputPos: 0 };
    createDecoder({ ...options, registry }).code(io, "run");

    const { readable, writable } = new DecompressStream({ ...options, registry });
    writable
      .getWriter()
      .write(start)
      .catch(() => {});
    let size = 0;
    for await (const chunk of readable) {
      expectBytes(chunk, data.subarray(size, size + chunk.length));
      size += chunk.length;
      if (size >= io.outputPos) break;
    }
    expect(size).toBeGreaterThan(10 * PART);
  });
});

it("a lone Block or member starts no worker", async () => {
  const { registry, workers } = watched();
  for (const options of [{ blockSize: Infinity }, { format: "lzip" }, RAW]) {
    const stream = new Blob([data]).stream().pipeThrough(new CompressStream({ ...options, threads: 1 }));
    expectBytes(await decompress(await collect(stream), { ...options, registry }), data);
  }
  expect(workers).toEqual([]);
});
