import { type BinaryInput, NO_BYTES } from "../bytes/convert.js";
import { type Action, type Coder, inputLeft, outputLeft } from "../coder.js";
import { FormatDecoder } from "../decoder.js";
import { FormatEncoder } from "../encoder.js";
import type { FilterIds } from "../filter.js";
import { type CompressOptions, checkOptions, type DecompressOptions } from "../options.js";
import { Scheduler } from "../threads/scheduler.js";
import { binaryChunks, type ChunkSource, checkSource, textChunks } from "./chunk-source.js";
import { step } from "./run.js";
import { WholeInputDecoder } from "./whole-input.js";

const CHUNK_SIZE = 256 << 10;

type Chunks<Result = void> = AsyncGenerator<Uint8Array<ArrayBuffer>, Result, undefined>;

/** Feeds a coder piece by piece. It works only as fast as its output is taken, so memory stays flat. */
class Pump {
  readonly #coder: Coder;
  readonly #scheduler: Scheduler;
  #output = new Uint8Array(0);

  constructor(coder: Coder, scheduler: Scheduler) {
    this.#coder = coder;
    this.#scheduler = scheduler;
  }

  /** Yields the output for one piece of input, and returns whether the coder is done. */
  async *push(input: Uint8Array, action: Action): Chunks<boolean> {
    const io = { input, inputPos: 0, output: NO_BYTES, outputPos: 0 };
    for (;;) {
      if (this.#output.length === 0) this.#output = new Uint8Array(CHUNK_SIZE);
      io.output = this.#output;
      io.outputPos = 0;
      let isDone: boolean;
      try {
        isDone = step(this.#coder, io, action);
      } finally {
        // Also before an error: what was decoded up to there belongs to the caller.
        if (io.outputPos > 0) yield this.#takeOutput(io.outputPos);
      }
      if (isDone) return true;
      const isIdle = action === "run" && inputLeft(io) === 0 && outputLeft(io) > 0 && !this.#scheduler.isPaused;
      if (this.#scheduler.shouldPause()) await this.#scheduler.resume();
      if (isIdle) return false;
    }
  }

  #takeOutput(size: number): Uint8Array<ArrayBuffer> {
    const output = this.#output;
    if (size < output.length) return output.slice(0, size);
    this.#output = new Uint8Array(0);
    return output;
  }
}

async function* pumpAll(chunks: AsyncGenerator<Uint8Array, void>, coder: Coder, scheduler: Scheduler): Chunks {
  const pump = new Pump(coder, scheduler);
  try {
    for (;;) {
      const arrival = chunks.next();
      // The work may end before this is awaited.
      arrival.catch(() => {});
      // While the source is silent, workers may finish Blocks that the reader is waiting for.
      while (await scheduler.replyComesBefore(arrival)) if (yield* pump.push(NO_BYTES, "run")) return;
      const next = await arrival;
      if (yield* next.done ? pump.push(NO_BYTES, "finish") : pump.push(next.value, "run")) return;
    }
  } finally {
    coder.dispose?.();
    // Not awaited: a read may be pending on a source that stays silent.
    chunks.return().catch(() => {});
  }
}

/** Compresses chunks as they are asked for. Node's `pipeline` takes `(source) => compressChunks(source)` as a step. */
export function compressChunks<const Ids extends FilterIds>(
  source: ChunkSource<BinaryInput | string>,
  options?: CompressOptions<Ids>,
): AsyncGenerator<Uint8Array<ArrayBuffer>, void, undefined> {
  const checked = checkOptions(options);
  const scheduler = new Scheduler(checked.registry, checked.signal);
  return pumpAll(textChunks(checkSource(source)), new FormatEncoder(checked, scheduler), scheduler);
}

/** Decompresses chunks as they are asked for. What was decoded before an error is yielded before it is thrown. */
export function decompressChunks<const Ids extends FilterIds>(
  source: ChunkSource<BinaryInput>,
  options?: DecompressOptions<Ids>,
): AsyncGenerator<Uint8Array<ArrayBuffer>, void, undefined> {
  const checked = checkOptions(options);
  const scheduler = new Scheduler(checked.registry, checked.signal);
  return pumpAll(
    binaryChunks(checkSource(source)),
    new WholeInputDecoder(new FormatDecoder(checked, scheduler), checked),
    scheduler,
  );
}
