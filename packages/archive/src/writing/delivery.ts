import { optionError } from "@xzkit/core";
import { joinChunks } from "@xzkit/core/archive";
import type { Chunks } from "../bytes/chunks.js";
import { unlessAborted } from "../bytes/waiting.js";
import type { ArchiveOutput } from "../contract/pack-options.js";
import type { Spool } from "../input/spool.js";
import type { Packer } from "./packer.js";

export async function archiveBytes(packer: Packer, chunks: Chunks): Promise<Uint8Array<ArrayBuffer>> {
  const bytes = (await joinChunks(chunks)) as Uint8Array<ArrayBuffer>;
  if (packer.start) bytes.set(packer.start);
  return bytes;
}

/** The archive, and if it is to be split, the views of it that are its volumes. */
export function inMemory(
  bytes: Uint8Array<ArrayBuffer>,
  volumeSize: number | undefined,
): { bytes: typeof bytes; volumes?: (typeof bytes)[] } {
  if (volumeSize === undefined) return { bytes };
  const volumeAt = (_: unknown, index: number): typeof bytes =>
    bytes.subarray(index * volumeSize, (index + 1) * volumeSize);
  return { bytes, volumes: Array.from({ length: Math.ceil(bytes.length / volumeSize) }, volumeAt) };
}

const READ_SIZE = 1 << 20;

/** The chunks for an output that cannot go back. An archive whose start is written last waits in the spool. */
export async function* finalChunks(packer: Packer, chunks: Chunks, spool: Spool): Chunks {
  if (!packer.rewritesStart) return yield* chunks;
  const kept = await spool(chunks, Infinity);
  try {
    if (packer.start) yield packer.start;
    for (let offset = packer.start?.length ?? 0; offset < kept.size; offset += READ_SIZE) {
      yield await kept.read(offset, Math.min(READ_SIZE, kept.size - offset));
    }
  } finally {
    kept.close?.();
  }
}

/** A stream is closed at the end, and aborted after a failure. */
export async function writeToOutput(
  chunks: Chunks,
  output: ArchiveOutput,
  signal: AbortSignal | undefined,
): Promise<void> {
  if (typeof output === "function") {
    for await (const chunk of chunks) await unlessAborted(Promise.resolve(output(chunk)), signal);
    return;
  }
  const writer = output.getWriter();
  try {
    await writeToOutput(chunks, (chunk) => writer.write(chunk), signal);
    await writer.close();
  } catch (error) {
    writer.abort(error).catch(() => {});
    throw error;
  } finally {
    writer.releaseLock();
  }
}

export function refuseTwoDestinations(options: { file?: unknown; output?: unknown; volumeSize?: number }): void {
  if (options.output === undefined) return;
  if (options.file !== undefined) throw optionError("output", "give file or output, not both");
  if (options.volumeSize !== undefined) throw optionError("volumeSize", "a stream cannot be split into volumes");
}
