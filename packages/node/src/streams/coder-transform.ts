import { finished, Transform, type TransformCallback, type TransformOptions } from "node:stream";
import type { Conduit, Progress } from "@xzkit/core";
import { shadowed } from "./shadowed.js";

const STREAM_OPTIONS = [
  "highWaterMark",
  "readableHighWaterMark",
  "writableHighWaterMark",
  "encoding",
  "defaultEncoding",
  "allowHalfOpen",
  "autoDestroy",
  "emitClose",
] as const;

/** The options of Node's own streams that may stand beside the coder's. */
export type NodeStreamOptions = Pick<TransformOptions, (typeof STREAM_OPTIONS)[number]>;

/** Called when a step is complete, or with the reason why it is not. */
export type StreamCallback = (error?: Error | null) => void;

/** Parts the coder's options from the stream's. What is no object is left for the coder to refuse. */
export function splitOptions<Options>(given: Options): [Options, NodeStreamOptions] {
  if (typeof given !== "object" || given === null) return [given, {}];
  const forStream = STREAM_OPTIONS.filter((name) => name in given).map((name) => [name, Reflect.get(given, name)]);
  const streamOptions: NodeStreamOptions = Object.fromEntries(forStream);
  return [shadowed(given, streamOptions) as Options, streamOptions];
}

/** What Node's own streams give to the callback of a write that a plain `destroy()` cuts short. */
function destroyedError(): Error {
  return Object.assign(new Error("The stream was destroyed"), { code: "ERR_STREAM_DESTROYED" });
}

/** What the Transforms of both directions share. The coder stops, even within a chunk, while nobody reads. */
export abstract class CoderTransform extends Transform {
  readonly #conduit: Conduit<Uint8Array> & Readonly<Progress>;
  /** Empty chunks that stand for other work, and keep its place in the queue of writes. */
  readonly #markers = new WeakMap<Buffer, () => Promise<void>>();
  #onDemand: (() => void) | undefined;
  #delivery: Promise<void> | undefined;
  #finishing: Promise<void> | undefined;

  protected constructor(conduit: Conduit<Uint8Array> & Readonly<Progress>, options: NodeStreamOptions) {
    super(options);
    this.#conduit = conduit;
    conduit.failure.then((reason) => this.destroy(reason as Error));
  }

  /** The bytes that the coder has taken in, as in zlib. After compressed data has ended, where that was. */
  get bytesWritten(): number {
    return this.#conduit.bytesIn;
  }

  /** The same as {@link bytesWritten}. */
  get bytesIn(): number {
    return this.#conduit.bytesIn;
  }

  /** The bytes put out so far. */
  get bytesOut(): number {
    return this.#conduit.bytesOut;
  }

  /** Destroys the stream, as in zlib, and calls back once it has closed. */
  close(callback?: () => void): void {
    if (callback) finished(this, () => callback());
    this.destroy();
  }

  /** @hidden */
  // Not _transform: its wrapper may wait for a call of _read that the delivery has already used up.
  override _write(chunk: Buffer, _encoding: BufferEncoding, callback: TransformCallback): void {
    this.#await(this.#markers.get(chunk)?.() ?? this.#conduit.write(chunk), callback);
  }

  /** @hidden */
  override _flush(callback: TransformCallback): void {
    this.#await(this.finishCoding(), callback);
  }

  /** @hidden */
  override _read(): void {
    this.#onDemand?.();
  }

  /** @hidden */
  override _destroy(error: Error | null, callback: StreamCallback): void {
    this.#conduit.destroy(error ?? destroyedError());
    callback(error);
  }

  /** Ends the coder's stream, once. */
  protected finishCoding(): Promise<void> {
    this.#finishing ??= this.#conduit.end();
    return this.#finishing;
  }

  /** Does `work` after the writes so far, and before later ones. */
  protected enqueue(work: () => Promise<void>, callback?: StreamCallback): void {
    const marker = Buffer.alloc(0);
    this.#markers.set(marker, work);
    this.write(marker, callback);
  }

  /** As {@link enqueue}; but the end flushes everything, so after it there is only that to wait for. */
  protected enqueueFlush(work: () => Promise<void>, callback?: StreamCallback): void {
    if (!this.writableEnded) this.enqueue(work, callback);
    else if (callback) finished(this, { readable: false }, callback);
  }

  #await(work: Promise<void>, callback: TransformCallback): void {
    this.#delivery ??= this.#deliver().catch((error) => void this.destroy(error));
    // Outside the promise, so that an exception of a listener is not turned into a rejection.
    work.then(
      () => process.nextTick(callback),
      (error) => process.nextTick(callback, error),
    );
  }

  async #deliver(): Promise<void> {
    for (let chunk = await this.#conduit.read(); chunk; chunk = await this.#conduit.read()) {
      const demand = new Promise<void>((resolve) => {
        this.#onDemand = resolve;
      });
      if (!this.push(chunk)) await demand;
    }
  }
}
