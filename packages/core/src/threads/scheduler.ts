import { LzmaError } from "../base/errors.js";
import type { Portable, Scheduling, Session, Task } from "../contract/scheduler.js";
import type { Registry } from "../registry/registry.js";
import type { WorkerPool } from "../registry/services.js";
import { turnEventLoop } from "./turn.js";
import { watchSignal } from "./watch-signal.js";

/** How long a coder may hold the event loop. */
const SLICE_MILLISECONDS = 10;

// Private fields would make the type differ between copies of the core, and so would the type of every plug-in.
class SlicingScheduler implements Scheduling {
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

/** The scheduler of one asynchronous call. */
export type Scheduler = Scheduling;
