import { defaultRegistry, getHardware, MEMORY_SHARE, type Registry } from "@xzkit/core";
import type { MemoryLimit, Settings } from "./settings.js";

/** In bytes; `Infinity` where there is none. */
export interface Limits {
  compress: number;
  decompress: number;
  threadedDecompress: number;
}

function bytesOf(limit: MemoryLimit = Infinity): number {
  return typeof limit === "number" ? limit : Math.floor((getHardware().memory * limit.percent) / 100);
}

export function limitsOf({ compressLimit, decompressLimit, threadedDecompressLimit }: Settings): Limits {
  const decompress = bytesOf(decompressLimit);
  const forThreads = bytesOf(threadedDecompressLimit ?? { percent: 100 * MEMORY_SHARE });
  return { compress: bytesOf(compressLimit), decompress, threadedDecompress: Math.min(forThreads, decompress) };
}

/** A registry under which threads fill at most `bytes`, though one alone may take more. */
export function registryForThreadsWithin(bytes: number): Registry {
  return defaultRegistry.child().provide("hardware", () => ({ ...getHardware(), memory: bytes / MEMORY_SHARE }));
}
