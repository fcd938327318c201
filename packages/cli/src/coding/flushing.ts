import { promisify } from "node:util";
import type { CompressOptions, FlushKind } from "@xzkit/core";
import { createCompress, type StreamCallback } from "@xzkit/node";
import type { Filters } from "./chains.js";
import type { Chunks } from "./coding.js";

/** A Block of --block-list. It has no filters where the library chooses them. */
export interface PlannedBlock {
  size: number;
  filters: Filters | undefined;
}

const PAUSE = Symbol("pause");
/** A timer of more milliseconds would fire at once. */
const MAX_DELAY = 2 ** 31 - 1;

/** The input, and a mark wherever it is silent though some of it came `timeout` milliseconds ago or more. */
async function* withPauses(input: Chunks, timeout: number): AsyncGenerator<Uint8Array | typeof PAUSE> {
  const iterator = input[Symbol.asyncIterator]();
  let deadline = Infinity;
  for (let arrival = iterator.next(); ; ) {
    let timer: NodeJS.Timeout | undefined;
    const delay = Math.max(1, deadline - performance.now());
    const next = await new Promise<IteratorResult<Uint8Array> | typeof PAUSE>((resolve, reject) => {
      // The immediate gives input that is ready its turn, which comes after that of timers.
      if (delay <= MAX_DELAY) timer = setTimeout(() => setImmediate(resolve, PAUSE), delay);
      arrival.then(resolve, reject);
    }).finally(() => clearTimeout(timer));
    if (next === PAUSE) {
      deadline = Infinity;
      yield PAUSE;
    } else {
      if (next.done) return;
      deadline = Math.min(deadline, performance.now() + timeout);
      yield next.value;
      arrival = iterator.next();
    }
  }
}

/** Compresses with Blocks of the planned sizes, of which the last repeats, and with a flush when the input pauses. */
export async function* compressWithFlushes(
  input: Chunks,
  options: CompressOptions,
  blocks: readonly PlannedBlock[],
  timeout: number | undefined,
): Chunks {
  const stream = createCompress(options);
  const write = promisify((bytes: Uint8Array, done: StreamCallback) => void stream.write(bytes, done));
  const flush = promisify((kind: FlushKind, done: StreamCallback) => stream.flush(kind, done));
  let index = 0;
  let room = blocks[0]?.size ?? Infinity;

  async function startNextBlock(): Promise<void> {
    const previous = blocks[index];
    index = Math.min(index + 1, blocks.length - 1);
    const { size = Infinity, filters } = blocks[index] ?? {};
    await flush("barrier");
    if (filters && filters !== previous?.filters) stream.updateFilters(filters);
    room = size;
  }

  async function feed(): Promise<void> {
    for await (const item of timeout === undefined ? input : withPauses(input, timeout)) {
      if (item === PAUSE) {
        await flush("sync");
        continue;
      }
      for (let rest = item; rest.length > 0; ) {
        if (room === 0) await startNextBlock();
        const part = rest.subarray(0, room);
        rest = rest.subarray(part.length);
        room -= part.length;
        await write(part);
      }
    }
    stream.end();
  }

  feed().catch((error) => stream.destroy(error));
  yield* stream;
}
