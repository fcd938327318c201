import { equalBytes } from "@xzkit/core";
import { compress, decompress, recover } from "xzkit";
import { registry } from "../registry.js";
import { enforceSize, MAX_SIZE } from "./limit.js";
import type { Jobs } from "./protocol.js";
import { reporter } from "./report.js";
import { makeSample } from "./sample.js";

/** Shorter runs are too rough to show, so they are repeated. */
const MIN_TIMING_MS = 250;

let isWarm = false;

/** The data is held in memory, so that reading it takes no part in the timings. */
async function bytesOf(blob: Blob): Promise<Uint8Array> {
  enforceSize(blob.size);
  return new Uint8Array(await blob.arrayBuffer());
}

/** Has both parsers and the decoder compiled, and the threads started, so that the first row does not pay for all. */
async function warmUp(): Promise<void> {
  if (isWarm) return;
  reporter("warming up", 0);
  const data = await bytesOf(makeSample());
  for (const preset of [0, 6]) await decompress(await compress(data, { preset, blockSize: data.length / 4 }));
  await decompress(await compress(data, { preset: 0, threads: 1 }), { threads: 1 });
  isWarm = true;
}

async function timed<Result>(work: () => Promise<Result>): Promise<[result: Result, seconds: number]> {
  const start = performance.now();
  for (let runs = 1; ; runs++) {
    const result = await work();
    const elapsed = performance.now() - start;
    if (elapsed >= MIN_TIMING_MS) return [result, elapsed / runs / 1000];
  }
}

export const codingJobs: Pick<Jobs, "sample" | "unpack" | "recover" | "trial"> = {
  sample: async () => makeSample(),

  async unpack(file) {
    const onProgress = reporter("unpacking", file.size);
    return new Blob([await decompress(await bytesOf(file), { registry, onProgress, maxOutputSize: MAX_SIZE })]);
  },

  async recover(file) {
    const onProgress = reporter("searching", file.size);
    const { bytes, ranges } = await recover(file, { registry, onProgress, maxOutputSize: MAX_SIZE });
    return { data: new Blob([bytes]), ranges };
  },

  async trial(data, options) {
    await warmUp();
    const input = await bytesOf(data);
    const packing = { ...options, registry, onProgress: reporter("compressing", input.length) };
    const [packed, compressSeconds] = await timed(() => compress(input, packing));
    const unpacking = { format: options.format, registry, onProgress: reporter("verifying", packed.length) };
    const [output, decompressSeconds] = await timed(() => decompress(packed, unpacking));
    if (!equalBytes(output, input)) throw new Error("The result does not unpack to the input");
    return { packed: new Blob([packed]), compressSeconds, decompressSeconds };
  },
};
