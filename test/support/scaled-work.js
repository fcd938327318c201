// One measurement of scaling.ts, on one thread. It prints the seconds of user CPU time.
import assert from "node:assert/strict";
import { createReadStream, createWriteStream, readFileSync, statSync } from "node:fs";
import { pipeline } from "node:stream/promises";
import { compressChunks, compressSync, decompressChunks, decompressSync } from "xzkit";

const { work, path, copies, preset, packedPath } = JSON.parse(process.argv[2]);
const options = { preset, threads: 1, maxOutputSize: Infinity };
const size = statSync(path).size * copies;

async function* source() {
  for (let i = 0; i < copies; i++) yield* createReadStream(path);
}

const WORKS = {
  compressChunks: () => pipeline(compressChunks(source(), options), createWriteStream(packedPath)),
  async decompressChunks() {
    let decoded = 0;
    for await (const chunk of decompressChunks(createReadStream(packedPath), options)) decoded += chunk.length;
    assert.equal(decoded, size);
  },
  compressSync: () =>
    assert(readFileSync(packedPath).equals(compressSync(Buffer.alloc(size, readFileSync(path)), options))),
  decompressSync: () => assert.equal(decompressSync(readFileSync(packedPath), options).length, size),
};

const start = process.cpuUsage();
await WORKS[work]();
console.log(process.cpuUsage(start).user / 1e6);
