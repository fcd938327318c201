import {
  type Buffers,
  type Coder,
  type JobReply,
  OrderedJobs,
  type Portable,
  threadMemusage,
  workersWithin,
} from "@xzkit/core";
import { paddingAfter } from "../format/fields.js";
import { INDEX_INDICATOR } from "../format/index-field.js";
import { BlockReader, type OpenedBlock, type Sizes } from "./block-reader.js";
import type { Steps } from "./cursor.js";
import { type DecodeRequest, decodeBlockTask } from "./task.js";
import { hasSizes, isWorthWorkers, mayFollow, type SizedBlock } from "./worth-workers.js";

type Workers = OrderedJobs<DecodeRequest, JobReply>;

/** Hands a Block to a worker where that pays. The output keeps the Blocks' order either way. */
export class ParallelBlockReader extends BlockReader {
  #workers: Workers | undefined;
  /** The largest of the Blocks that the workers have had, since recycled buffers keep their size. */
  #largest = { coder: 0, input: 0, output: 0 };

  override deliver(): void {
    this.#workers?.deliver(this.cursor.io);
  }

  /** It also lets the workers go. */
  override *drain(): Steps {
    const workers = this.#workers;
    if (!workers) return;
    yield* this.#waitUntil(workers, () => workers.isEmpty);
    workers.release();
    this.#workers = undefined;
    this.#largest = { coder: 0, input: 0, output: 0 };
  }

  override dispose(): void {
    super.dispose();
    this.#workers?.release();
  }

  protected override decode(block: OpenedBlock): Steps<Sizes> {
    return (this.settings.threads ?? 1) < 2 ? super.decode(block) : this.#decodeAnywhere(block);
  }

  *#decodeAnywhere(block: OpenedBlock): Steps<Sizes> {
    const delegated = hasSizes(block.info) ? yield* this.#delegate(block, block.info) : undefined;
    return delegated ?? (yield* this.#decodeHere(block));
  }

  /** Decodes from the input, or from `gathered` if the Block has been taken out of it. */
  *#decodeHere(block: OpenedBlock, gathered?: Uint8Array): Steps<Sizes> {
    yield* this.drain();
    return yield* super.decode(block, gathered && ((decoder) => replaying(decoder, gathered)));
  }

  *#waitUntil(workers: Workers, isReady: () => boolean): Steps {
    for (this.deliver(); !isReady(); this.deliver()) {
      workers.wait(this.cursor.io);
      yield;
    }
  }

  /** Undefined, with nothing consumed, if the Block is not for a worker. */
  *#delegate(block: OpenedBlock, info: SizedBlock): Steps<Sizes | undefined> {
    const { chain, memusage, stream } = block;
    const cursor = this.cursor;
    const { threads = 1, inputSize } = this.settings;
    const areBusy = this.#workers?.isEmpty === false;
    const isForWorker = areBusy ? mayFollow(info, this.#largest.output) : isWorthWorkers(info, inputSize);
    if (threads < 2 || !isForWorker) return undefined;
    const size = info.compressedSize + paddingAfter(info.compressedSize) + info.checkSize;
    const plugins = [...chain.map(({ filter }) => filter), ...(stream.check ? [stream.check] : [])];
    const workers = yield* this.#workersFor(plugins, memusage, size, info.uncompressedSize);
    if (!workers) return undefined;

    yield* this.#waitUntil(workers, () => !workers.isFull);
    const gathered = workers.gather(size);
    while (!gathered.isFull && (yield* cursor.hasMore())) gathered.take(cursor.io);

    // Waiting to see what follows would hold back a Block that its writer has flushed.
    const seemsLast = cursor.next === undefined ? info.number === 1 : cursor.next === INDEX_INDICATOR;
    if (!gathered.isFull || (seemsLast && stream.isFirst && workers.isEmpty)) {
      return yield* this.#decodeHere(block, gathered.bytes);
    }
    workers.send(gathered, { info, checkId: stream.check?.id });
    return info;
  }

  /** Workers that can take such a Block within the memory budget, if there can be any. */
  *#workersFor(plugins: Portable[], coder: number, input: number, output: number): Steps<Workers | undefined> {
    const { scheduler } = this.settings;
    const threads = workersWithin(this.settings, threadMemusage(coder, input, output));
    if (threads === 0 || !scheduler?.canDelegate([decodeBlockTask, ...plugins])) return undefined;

    const largest = {
      coder: Math.max(coder, this.#largest.coder),
      input: Math.max(input, this.#largest.input),
      output: Math.max(output, this.#largest.output),
    };
    const fitting = workersWithin(this.settings, threadMemusage(largest.coder, largest.input, largest.output));
    const setup = this.#workers?.setup;
    if (setup && setup.threads <= fitting && plugins.every((plugin) => setup.plugins.includes(plugin))) {
      this.#largest = largest;
    } else {
      yield* this.drain();
      this.#workers = new OrderedJobs({ scheduler, task: decodeBlockTask, plugins, threads });
      this.#largest = { coder, input, output };
    }
    return this.#workers;
  }
}

/** A coder that gives `inner` all of `input` in place of the caller's. */
function replaying(inner: Coder, input: Uint8Array): Coder {
  let inputPos = 0;
  return {
    code(io: Buffers): boolean {
      const replay = { input, inputPos, output: io.output, outputPos: io.outputPos };
      try {
        return inner.code(replay, "finish");
      } finally {
        inputPos = replay.inputPos;
        io.outputPos = replay.outputPos;
      }
    },
  };
}
