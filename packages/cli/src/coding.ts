import {
  compressChunks,
  concatBytes,
  decompressChunks,
  defaultRegistry,
  describeForeignFormat,
  NO_BYTES,
} from "@xzkit/core";
import { compressOptions, type Settings } from "./settings.js";

type Chunks = AsyncIterable<Uint8Array>;

/** The most bytes that a container may ask for to know its files. */
const HEAD_SIZE = 64;

function isCompressed(head: Uint8Array): boolean {
  return defaultRegistry.containers().some((container) => container.detect?.(head.subarray(0, HEAD_SIZE), false));
}

/** Reads as far as it takes to tell the format. `whole` starts again from the first byte. */
async function readHead(input: Chunks): Promise<{ head: Uint8Array; whole: Chunks }> {
  const iterator = input[Symbol.asyncIterator]();
  let head: Uint8Array = NO_BYTES;
  let hasEnded = false;
  while (!hasEnded && head.length < HEAD_SIZE && !isCompressed(head)) {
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

/** What the input turns into, worked out as it is read. Input of an unknown format fails here, before any output. */
export async function startCoding(input: Chunks, settings: Settings, warn: (message: string) => void): Promise<Chunks> {
  if (settings.mode === "compress") return compressChunks(input, compressOptions(settings));

  const { head, whole } = await readHead(input);
  if (isCompressed(head)) {
    return decompressChunks(whole, {
      threads: settings.threads,
      ignoreCheck: "unknown",
      // A file without a check is as its author chose, and xz is silent about it too.
      onWarning: ({ code, message }) => code !== "NO_CHECK" && warn(message),
    });
  }
  if (settings.mode === "decompress" && settings.toStdout && settings.force) return whole;
  throw new Error(`File format not recognized${describeForeignFormat(head)}`);
}
