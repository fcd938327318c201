import { getHardware, MEMORY_SHARE } from "@xzkit/core";
import { limitsOf } from "../limits.js";
import type { Settings } from "../settings.js";
import { mebibytes } from "../units.js";

/** What --info-memory prints. */
export function memoryText(settings: Settings): string {
  const { memory, cores } = getHardware();
  const { compress, decompress, threadedDecompress } = limitsOf(settings);
  const forThreads = Math.floor(memory * MEMORY_SHARE);
  if (settings.robot) {
    const columns = [memory, compress, decompress, threadedDecompress, forThreads, cores];
    return columns.map((value) => (value === Infinity ? 0 : value)).join("\t");
  }
  const row = (label: string, value: string | number): string => `  ${`${label}:`.padEnd(34)}${value}`;
  const size = (bytes: number): string => (bytes === Infinity ? "Disabled" : `${mebibytes(bytes)} (${bytes} B)`);
  return [
    "Hardware information:",
    row("Amount of physical memory (RAM)", size(memory)),
    row("Number of processor threads", cores),
    "",
    "Memory usage limits:",
    row("Compression", size(compress)),
    row("Decompression", size(decompress)),
    row("Multi-threaded decompression", size(threadedDecompress)),
    row("Default for -T0", size(forThreads)),
  ].join("\n");
}
