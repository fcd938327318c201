import { LzmaError } from "../../base/errors.js";
import { formatSize } from "../../base/text.js";

/** Bounds on what an archive may claim. `Infinity` lifts one. */
export interface ArchiveLimits {
  /** The most entries: 1,000,000 by default. */
  maxEntries?: number;
  /** The most bytes of one header, which is held in memory: 64 MiB by default. */
  maxHeaderSize?: number;
  /** The most bytes of content in all: 2 GiB into memory, 64 GiB onto a disk, and no limit in streams. */
  maxOutputSize?: number;
}

/** The default of `maxOutputSize`, by where the content goes. */
export const OUTPUT_LIMITS = {
  /** Into an array. */
  memory: 2 ** 31,
  /** Into files. */
  disk: 2 ** 36,
  /** Into a stream. */
  stream: Infinity,
} as const;

const DEFAULT_MAX_ENTRIES = 1_000_000;
const DEFAULT_MAX_HEADER_SIZE = 64 << 20;

function refusal(claim: string, option: keyof ArchiveLimits, limit: string): LzmaError {
  const reason = `${claim}, over the ${option} of ${limit}; raise it if you trust the archive`;
  // With the limit in words, a program can put its own name for the option between the two.
  return Object.assign(new LzmaError("OUTPUT_LIMIT", reason, { option, fault: claim }), { limit });
}

/** Refuses a count of entries over the limit. */
export function enforceEntryLimit(count: number, { maxEntries = DEFAULT_MAX_ENTRIES }: ArchiveLimits): void {
  if (count > maxEntries)
    throw refusal(`The archive's count of entries is at least ${count}`, "maxEntries", String(maxEntries));
}

/** Refuses a header whose size is over the limit. */
export function enforceHeaderLimit(size: number, { maxHeaderSize = DEFAULT_MAX_HEADER_SIZE }: ArchiveLimits): void {
  if (size > maxHeaderSize) {
    throw refusal(`A header of the archive takes ${formatSize(size)}`, "maxHeaderSize", formatSize(maxHeaderSize));
  }
}

/** Refuses a total of content over the limit. */
export function enforceOutputLimit(size: number, maxOutputSize: number): void {
  if (size > maxOutputSize) {
    throw refusal(`The entries take at least ${formatSize(size)}`, "maxOutputSize", formatSize(maxOutputSize));
  }
}
