import { LzmaError } from "../base/errors.js";
import type { CheckedOptions } from "../codec/options.js";
import type { Coder } from "../contract/coder.js";
import { Scheduler } from "../threads/scheduler.js";
import { watchSignal } from "../threads/watch-signal.js";
import { Inbox } from "./inbox.js";
import { type Chunks, type Order, pump } from "./pump.js";

/**
 * A coder with an end to write to and an end to read from, for adapters to any kind of stream. It works only while a
 * read is pending, and the writer's promises resolve once the output of their work has been read.
 */
export interface Conduit<Chunk> {
  /** Resolves with the reason if the conduit fails, is aborted or is destroyed before its end. */
  readonly failure: Promise<unknown>;
  /** Takes a chunk. Leave it unchanged until the promise settles. */
  write(chunk: Chunk): Promise<void>;
  /** Says that no more input follows. */
  end(): Promise<void>;
  /** The next chunk of output, or undefined after the last. */
  read(): Promise<Uint8Array<ArrayBuffer> | undefined>;
  /** Frees the coder. Pending and later calls reject with `reason`. */
  destroy(reason?: unknown): void;
}

/** What the conduits of both directions share. */
export class ConduitCore<Inner extends Coder> {
  readonly coder: Inner;
  readonly failure: Promise<unknown>;
  readonly #inbox = new Inbox();
  readonly #stop = new AbortController();
  readonly #chunks: Chunks;
  readonly #unwatch: (() => void) | undefined;
  #ending: Promise<void> | undefined;
  #isOver = false;

  /** `create` gets the options without their signal, which fails the conduit rather than its constructor. */
  constructor(
    { signal, ...options }: CheckedOptions,
    create: (options: CheckedOptions, scheduler: Scheduler) => Inner,
  ) {
    const stopped = this.#stop.signal;
    const scheduler = new Scheduler(options.registry, stopped);
    this.coder = create(options, scheduler);
    this.failure = new Promise((resolve) => stopped.addEventListener("abort", () => resolve(stopped.reason)));
    this.#chunks = pump(() => this.#inbox.take(), this.coder, scheduler);
    // The signal holds the conduit strongly: for a reader whose writer has vanished, the abort is the only way on.
    this.#unwatch = signal && watchSignal(signal, () => this.destroy(signal.reason));
    if (signal?.aborted) this.destroy(signal.reason);
  }

  /** The promise of the finish, once it has been ordered. */
  get ending(): Promise<void> | undefined {
    return this.#ending;
  }

  /** Queues an order. One that cannot be made fails the conduit, so that no output lacks a piece in silence. */
  submit(makeOrder: () => Order): Promise<void> {
    if (this.#ending) return Promise.reject(new LzmaError("USAGE", "The stream has ended, and takes nothing more"));
    try {
      this.#stop.signal.throwIfAborted();
      const order = makeOrder();
      const done = this.#inbox.put(order);
      if (order.action === "finish") this.#ending = done;
      return done;
    } catch (error) {
      this.destroy(error);
      return Promise.reject(error);
    }
  }

  async read(): Promise<Uint8Array<ArrayBuffer> | undefined> {
    const stopped = this.#stop.signal;
    try {
      stopped.throwIfAborted();
      const next = await this.#chunks.next();
      stopped.throwIfAborted();
      if (!next.done) return next.value;
    } catch (error) {
      this.destroy(error);
      throw stopped.reason;
    }
    this.#close();
    this.#inbox.complete();
    return undefined;
  }

  destroy(reason?: unknown): void {
    if (this.#isOver) return;
    this.#close();
    this.#stop.abort(reason);
    this.#inbox.fail(this.#stop.signal.reason);
    this.coder.dispose?.();
  }

  #close(): void {
    this.#isOver = true;
    this.#unwatch?.();
  }
}
