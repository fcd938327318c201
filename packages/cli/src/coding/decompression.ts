import {
  concatBytes,
  createDecoder,
  type DecompressOptions,
  decompressChunks,
  defaultRegistry,
  describeForeignFormat,
  NO_BYTES,
  reusingChunks,
} from "@xzkit/core";
import { formatOf } from "../formats.js";
import { limitsOf, registryForThreadsWithin } from "../limits.js";
import type { Reporter } from "../reporter.js";
import type { Settings } from "../settings.js";
import { chainOf } from "./chains.js";
import type { Chunks, Coding, Job } from "./coding.js";

/** The most bytes that a container may ask for to know its files. */
const HEAD_SIZE = 64;

/** Whether a file that starts so can be in the format. One that has no signature takes any file. */
function fits(format: string, head: Uint8Array): boolean {
  const start = head.subarray(0, HEAD_SIZE);
  if (format === "auto") return defaultRegistry.containers().some((container) => container.detect?.(start, false));
  const container = defaultRegistry.findContainer(format);
  return !container?.detect || container.detect(start, false) === true;
}

/** Reads as far as it takes to tell the format. `whole` starts again from the first byte. */
async function readHead(input: Chunks, format: string): Promise<{ head: Uint8Array; whole: Chunks }> {
  const iterator = input[Symbol.asyncIterator]();
  let head: Uint8Array = NO_BYTES;
  let hasEnded = false;
  while (!hasEnded && head.length < HEAD_SIZE && !fits(format, head)) {
    const next = await iterator.next();
    if (next.done) hasEnded = true;
    else head = concatBytes([head, next.value]);
  }
  async function* whole(): Chunks {
    yield head;
    if (!hasEnded) yield* { [Symbol.asyncIterator]: () => iterator };
  }
  return { head, whole: whole() };
}

async function* copy(input: Chunks, { onProgress }: Job): Chunks {
  let size = 0;
  for await (const chunk of input) {
    size += chunk.length;
    onProgress({ bytesIn: size, bytesOut: size });
    yield chunk;
  }
}

/** Checks the settings, once for all files. */
export function planDecompression(settings: Settings, reporter: Reporter): Coding {
  const format = formatOf(settings);
  const limits = limitsOf(settings);
  const options: DecompressOptions = {
    format,
    filters: format === "raw" ? chainOf(settings, format, reporter) : undefined,
    threads: settings.threads,
    memlimit: limits.decompress,
    registry: registryForThreadsWithin(limits.threadedDecompress),
    ignoreCheck: settings.ignoreCheck || "unknown",
    ...(settings.singleStream && { concatenated: false, trailing: "ignore" }),
  };
  if (format !== "auto") createDecoder(options).dispose();

  return async (job) => {
    const { head, whole } = await readHead(job.input, format);
    if (fits(format, head)) {
      const output = decompressChunks(whole, {
        ...options,
        inputSize: job.size,
        onProgress: job.onProgress,
        onWarning({ code, message, offset }) {
          if (code === "TRAILING_DATA") job.onIgnored(offset);
          // The rest is as the file's author or the user chose, and xz is silent about it too.
          else if (code === "UNSUPPORTED_CHECK" && !settings.ignoreCheck) job.warn(message);
        },
      });
      return reusingChunks(output);
    }
    if (settings.mode === "decompress" && settings.toStdout && settings.force) return copy(whole, job);
    throw new Error(`File format not recognized${describeForeignFormat(head)}`);
  };
}
