import { LzmaError } from "@xzkit/core";
import { BLOCK_SIZE } from "../blocks.js";
import type { ByteReader } from "./byte-reader.js";
import { isHeader, isZero } from "./header-block.js";

/** Archives are written in records, of this size by default. */
const RECORD_SIZE = 20 * BLOCK_SIZE;

/** Whether there is more than padding. POSIX leaves the rest of the last record undefined, so only a header counts there. */
async function findsData(input: ByteReader): Promise<boolean> {
  if (!isZero(await input.read(BLOCK_SIZE))) return true;
  const recordEnd = Math.ceil(input.position / RECORD_SIZE) * RECORD_SIZE;
  while (input.position < recordEnd && (await input.fill())) if (isHeader(await input.read(BLOCK_SIZE))) return true;
  while (await input.fill()) if (!isZero(input.take(Infinity))) return true;
  return false;
}

/**
 * Reads all that follows the first end block, so that the decoder reaches its last check. Data there may be entries
 * that nobody would see, so it is an error, or with `warn` a warning.
 */
export async function readToEnd(input: ByteReader, warn: ((message: string) => void) | undefined): Promise<void> {
  const message = `Data follows the end of the tar archive, which is at its byte ${input.position - BLOCK_SIZE}`;
  if (!(await findsData(input))) return;
  if (!warn) throw new LzmaError("TRAILING_DATA", `${message}; trailing: "ignore" skips it`);
  warn(message);
  await input.skipTo(Infinity);
}
