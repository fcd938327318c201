import { equalBytes, formatSize } from "@xzkit/core";
import { compress, decompress, type Progress } from "xzkit";
import { registry } from "../registry.js";
import { messageOf } from "../text.js";
import type { Jobs, Order, Report } from "./protocol.js";
import { makeSample } from "./sample.js";

/** The data is held in memory, so that reading it takes no part in the timings. */
const MAX_SIZE = 2 ** 30;
const REPORT_INTERVAL_MS = 80;
/** Shorter runs mostly measure the compiler's warm-up, so they are repeated. */
const MIN_TIMING_MS = 250;

function report(message: Report): void {
  postMessage(message);
}

function reporter(phase: string, total: number): (progress: Progress) => void {
  let last = performance.now();
  report({ advance: { phase, total, bytesIn: 0, bytesOut: 0 } });
  return ({ bytesIn, bytesOut }) => {
    if (performance.now() - last < REPORT_INTERVAL_MS) return;
    last = performance.now();
    report({ advance: { phase, total, bytesIn, bytesOut } });
  };
}

async function bytesOf(blob: Blob): Promise<Uint8Array> {
  if (blob.size <= MAX_SIZE) return new Uint8Array(await blob.arrayBuffer());
  throw new Error(`The playground takes up to ${formatSize(MAX_SIZE)}, and this is ${formatSize(blob.size)}`);
}

async function timed<Result>(work: () => Promise<Result>): Promise<[result: Result, seconds: number]> {
  const start = performance.now();
  for (let runs = 1; ; runs++) {
    const result = await work();
    const elapsed = performance.now() - start;
    if (elapsed >= MIN_TIMING_MS) return [result, elapsed / runs / 1000];
  }
}

const jobs: Jobs = {
  sample: async () => makeSample(),

  async unpack(file) {
    const onProgress = reporter("unpacking", file.size);
    return new Blob([await decompress(await bytesOf(file), { registry, onProgress, maxOutputSize: MAX_SIZE })]);
  },

  async trial(data, options) {
    const input = await bytesOf(data);
    const packing = { ...options, registry, onProgress: reporter("compressing", input.length) };
    const [packed, compressSeconds] = await timed(() => compress(input, packing));
    const unpacking = { format: options.format, registry, onProgress: reporter("verifying", packed.length) };
    const [output, decompressSeconds] = await timed(() => decompress(packed, unpacking));
    if (!equalBytes(output, input)) throw new Error("The result does not unpack to the input");
    return { packed: new Blob([packed]), compressSeconds, decompressSeconds };
  },
};

addEventListener("message", async ({ data: { job, args } }: MessageEvent<Order>) => {
  try {
    report({ result: await Reflect.apply(jobs[job], jobs, args) });
  } catch (error) {
    report({ error: messageOf(error) });
  }
});
