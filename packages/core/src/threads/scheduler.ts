import { LzmaError } from "../errors.js";
import type { Registry } from "../registry/registry.js";
import type { Portable, WorkerPool } from "./services.js";
import type { Session, Task } from "./task.js";
import { turnEventLoop } from "./turn.js";
import { watchSignal } from "./watch-signal.js";

/** How long a coder may hold the event loop. */
const SLICE_MILLISECONDS = 10;

/**
 * Joins synchronous coders to an asynchronous driver. A coder may return false with work left once the scheduler is
 * paused; the driver then awaits {@link Scheduler.resume} and calls it again.
 */
export interface Scheduler {
  /** Whether the coders have been told to return. */
  readonly isPaused: boolean;
  /** Whether workers can start, as far as is known. */
  readonly hasWorkers: boolean;
  /** True when a coder should return for now. Long loops ask every millisecond or so. */
  shouldPause(): boolean;
  /** Says that the coder can do nothing until a worker replies. */
  pauseForReply(): void;
  /** Whether a worker can be given all of these. */
  canDelegate(needs: readonly Portable[]): boolean;
  /** Opens a session on the least busy of `threads` workers, or on this thread if it turns out that none can start. */
  open<Request extends object, Reply extends object>(
    task: Task<Request, Reply>,
    plugins: readonly Portable[],
    threads: number,
  ): Session<Request, Reply>;
  /** For drivers: waits until the coders can go on. Throws the signal's reason after an abort. */
  resume(): Promise<void>;
  /** For drivers: waits for a reply, and returns true, or for `other`. Throws the signal's reason after an abort. */
  replyComesBefore(other?: Promise<unknown>): Promise<boolean>;
}

// Private fields would make the type differ between copies of the core, and so would the type of every plug-in.
class SlicingScheduler implements Scheduler {
  readonly #registry: Registry;
  readonly #signal: AbortSignal | undefined;
  readonly #pool: WorkerPool | undefined;
  #deadline = performance.now() + SLICE_MILLISECONDS;
  #pause: "slice" | "reply" | undefined;
  #hasUnseenReply = false;
  #onReply: (() => void) | undefined;

  constructor(registry: Registry, signal?: AbortSignal) {
    this.#registry = registry;
    this.#signal = signal;
    this.#pool = registry.findService("workers");
  }

  get isPaused(): boolean {
    return this.#pause !== undefined;
  }

  get hasWorkers(): boolean {
    return this.#pool?.isAvailable ?? false;
  }

  shouldPause(): boolean {
    if (!this.#pause && performance.now() > this.#deadline) this.#pause = "slice";
    return this.isPaused;
  }

  pauseForReply(): void {
    this.#pause = "reply";
  }

  canDelegate(needs: readonly Portable[]): boolean {
    return (
      this.hasWorkers && needs.every((need) => need.module !== undefined || this.#pool?.service.preloaded.has(need))
    );
  }

  open<Request extends object, Reply extends object>(
    task: Task<Request, Reply>,
    plugins: readonly Portable[],
    threads: number,
  ): Session<Request, Reply> {
    if (!this.#pool) throw new LzmaError("USAGE", "There are no workers; ask canDelegate() first");
    return this.#pool.open(task, plugins, threads, {
      registry: this.#registry,
      onNews: () => {
        this.#hasUnseenReply = true;
        this.#onReply?.();
      },
    });
  }

  async resume(): Promise<void> {
    if (this.#pause === "reply") await this.replyComesBefore();
    else await turnEventLoop();
    this.#signal?.throwIfAborted();
    this.#pause = undefined;
    this.#deadline = performance.now() + SLICE_MILLISECONDS;
  }

  async replyComesBefore(other?: Promise<unknown>): Promise<boolean> {
    const signal = this.#signal;
    signal?.throwIfAborted();
    if (!this.#hasUnseenReply) {
      let unwatch: (() => void) | undefined;
      await new Promise<void>((resolve) => {
        const wake = (): void => resolve();
        this.#onReply = wake;
        unwatch = signal && watchSignal(signal, wake);
        other?.then(wake, wake);
      });
      unwatch?.();
      signal?.throwIfAborted();
    }
    const hasReply = this.#hasUnseenReply;
    this.#hasUnseenReply = false;
    return hasReply;
  }
}

/** Makes the scheduler for one asynchronous call. */
export const Scheduler: new (registry: Registry, signal?: AbortSignal) => Scheduler = SlicingScheduler;
