import { LzmaError } from "../base/errors.js";
import type { Conduit } from "./conduit.js";

/** How much output may wait for a reader. It lets a small job be written in full before anything is read. */
const READ_AHEAD = 64 << 10;

/** The two web streams of a conduit. A `TransformStream` would not do: it queues all the output of a chunk at once. */
export class WebPair<Chunk> {
  readonly readable: ReadableStream<Uint8Array<ArrayBuffer>>;
  readonly writable: WritableStream<Chunk>;
  readonly #conduit: Conduit<Chunk>;
  /** For each chunk in the writable's own queue, the calls that were made after it and before the next. */
  readonly #queued: (() => void)[][] = [];
  #isOver = false;

  constructor(conduit: Conduit<Chunk>) {
    this.#conduit = conduit;
    this.readable = this.#createReadable();
    this.writable = this.#createWritable();
  }

  /** Calls `action` once every chunk that has been written so far has reached the conduit. */
  afterWrites(action: () => Promise<void>): Promise<void> {
    const calls = this.#queued.at(-1);
    if (!calls || this.#isOver) return action();
    return new Promise((resolve) => calls.push(() => resolve(action())));
  }

  #releaseCalls(): void {
    this.#isOver = true;
    for (const call of this.#queued.splice(0).flat()) call();
  }

  #createReadable(): ReadableStream<Uint8Array<ArrayBuffer>> {
    const conduit = this.#conduit;
    return new ReadableStream(
      {
        start: (controller) => {
          conduit.failure.then((reason) => {
            // An abort takes effect at once, but the output before a fault in the data is still the reader's.
            if (!(reason instanceof LzmaError)) controller.error(reason);
          });
        },
        async pull(controller) {
          try {
            const chunk = await conduit.read();
            if (chunk) controller.enqueue(chunk);
            else controller.close();
          } catch (error) {
            // An error empties the queue, so it waits for the pull that follows the last read.
            if (controller.desiredSize === READ_AHEAD) controller.error(error);
          }
        },
        cancel: (reason) => conduit.destroy(reason),
      },
      { highWaterMark: READ_AHEAD, size: (chunk) => chunk.length },
    );
  }

  #createWritable(): WritableStream<Chunk> {
    const conduit = this.#conduit;
    return new WritableStream(
      {
        start: (controller) => {
          // The sink's abort() waits for the write in flight, which may be waiting for a reader.
          const { signal } = controller;
          signal?.addEventListener("abort", () => conduit.destroy(signal.reason));
          conduit.failure.then((reason) => {
            controller.error(reason);
            this.#releaseCalls();
          });
        },
        write: (chunk) => {
          const done = conduit.write(chunk);
          for (const call of this.#queued.shift() ?? []) call();
          return done;
        },
        close: () => conduit.end().finally(() => this.#releaseCalls()),
        abort: (reason) => conduit.destroy(reason),
      },
      {
        // Only here does a sink hear of a chunk at the moment when it is written.
        size: () => {
          this.#queued.push([]);
          return 1;
        },
      },
    );
  }
}
