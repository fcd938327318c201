import type { BinaryInput } from "../base/bytes.js";
import { FormatDecoder } from "../codec/decoder.js";
import {
  type CompressStreamOptions,
  checkSizedOptions,
  type DecompressChunksOptions,
} from "../codec/stream-options.js";
import { WholeInputDecoder } from "../codec/whole-input.js";
import type { Coder } from "../contract/coder.js";
import type { FilterIds } from "../contract/filter.js";
import { binaryChunks, type ChunkSource, checkSource, textChunks } from "../drivers/chunk-source.js";
import { type Chunks, FINISH, type Order, pump } from "../drivers/pump.js";
import { Scheduler } from "../threads/scheduler.js";
import { openEncoder } from "./encoder.js";

async function* pumpAll(chunks: AsyncGenerator<Uint8Array, void>, coder: Coder, scheduler: Scheduler): Chunks {
  const nextOrder = async (): Promise<Order> => {
    const next = await chunks.next();
    return next.done ? FINISH : { input: next.value, action: "run" };
  };
  try {
    yield* pump(nextOrder, coder, scheduler);
  } finally {
    // Not awaited: a read may be pending on a source that stays silent.
    chunks.return().catch(() => {});
  }
}

/** Compresses chunks as they are asked for. Node's `pipeline` takes `(source) => compressChunks(source)` as a step. */
export function compressChunks<const Ids extends FilterIds>(
  source: ChunkSource<BinaryInput | Blob | string> | Blob,
  options?: CompressStreamOptions<Ids>,
): AsyncGenerator<Uint8Array<ArrayBuffer>, void, undefined> {
  const { inputSize, ...checked } = checkSizedOptions(options);
  const scheduler = new Scheduler(checked.registry, checked.signal);
  return pumpAll(textChunks(checkSource(source)), openEncoder(checked, scheduler, inputSize), scheduler);
}

/** Decompresses chunks as they are asked for. What was decoded before an error is yielded before it is thrown. */
export function decompressChunks<const Ids extends FilterIds>(
  source: ChunkSource<BinaryInput | Blob> | Blob,
  options?: DecompressChunksOptions<Ids>,
): AsyncGenerator<Uint8Array<ArrayBuffer>, void, undefined> {
  const { inputSize, ...checked } = checkSizedOptions(options);
  const scheduler = new Scheduler(checked.registry, checked.signal);
  return pumpAll(
    binaryChunks(checkSource(source)),
    new WholeInputDecoder(new FormatDecoder(checked, scheduler, inputSize), checked),
    scheduler,
  );
}
