import { LzmaError } from "../base/errors.js";
import type { Portable, Scheduling, Session, Task } from "../contract/scheduler.js";
import type { Registry } from "../registry/registry.js";
import type { WorkerPool } from "../registry/services.js";
import { type Sleeper, timeShare } from "./time-share.js";
import { wokenOrAborted } from "./watch-signal.js";

/** A source that is silent for this long is slower than any decoder, or has been flushed. */
const MAX_SILENCE_MILLISECONDS = 50;

/** One call's share of this thread and of the workers. */
export class CallScheduler implements Scheduling, Sleeper {
  isBrief = false;
  wake = (): void => {};
  readonly #time = timeShare();
  readonly #registry: Registry;
  readonly #signal: AbortSignal | undefined;
  readonly #pool: WorkerPool | undefined;
  #pause: "slice" | "reply" | undefined;
  #sleep: Promise<void> | undefined;
  #input: "flowing" | "held" | "late" = "flowing";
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
    if (!this.#pause && this.#time.isSpentFor(this)) this.#pause = "slice";
    return this.isPaused;
  }

  pauseForReply(): void {
    this.#pause = "reply";
  }

  mayHoldBack(): boolean {
    this.#input = this.#input === "late" ? "flowing" : "held";
    return this.#input === "held";
  }

  canDelegate(needs: readonly Portable[]): boolean {
    const pool = this.#pool;
    const canImport = ({ module }: Portable): boolean => module !== undefined && !pool?.refusedModules?.has(module);
    return this.hasWorkers && needs.every((need) => pool?.service.preloaded.has(need) || canImport(need));
  }

  open<Request extends object, Reply extends object>(
    task: Task<Request, Reply>,
    plugins: readonly Portable[],
    threads: number,
  ): Session<Request, Reply> {
    if (!this.#pool) throw new LzmaError("USAGE", "There are no workers; ask canDelegate() first");
    return this.#pool.open(task, plugins, threads, {
      registry: this.#registry,
      onNews: () => this.#tell(),
    });
  }

  async resume(): Promise<void> {
    const awaitedReply = this.#pause === "reply";
    if (awaitedReply) await this.replyComesBefore();
    if (!awaitedReply || this.#time.isSpentFor(this)) await this.#nextSlice();
    this.#signal?.throwIfAborted();
    this.#pause = undefined;
    // Work that needs a second slice is not brief.
    this.isBrief = false;
  }

  async replyComesBefore(other?: Promise<unknown>): Promise<boolean> {
    if (!this.#hasUnseenReply) {
      const timer = other && this.#input === "held" ? setTimeout(() => this.#tellLate(), MAX_SILENCE_MILLISECONDS) : 0;
      this.#input = "flowing";
      await wokenOrAborted(this.#signal, (wake) => {
        this.#onReply = wake;
        other?.then(wake, wake);
      });
      if (timer) clearTimeout(timer);
    }
    this.#signal?.throwIfAborted();
    const hasReply = this.#hasUnseenReply;
    this.#hasUnseenReply = false;
    return hasReply;
  }

  #tell(): void {
    this.#hasUnseenReply = true;
    this.#onReply?.();
  }

  #tellLate(): void {
    this.#input = "late";
    this.#tell();
  }

  /** Readers that share a call, such as those of one archive, wait for the same slice. */
  #nextSlice(): Promise<void> {
    this.#sleep ??= wokenOrAborted(this.#signal, (wake) => {
      this.wake = wake;
      this.#time.add(this);
    }).then(() => {
      this.#time.remove(this);
      this.#sleep = undefined;
    });
    return this.#sleep;
  }
}

/** Makes the scheduler for one asynchronous call. All calls' schedulers share one clock. */
// Typed by the interface: private fields would make the type differ between copies of the core.
export const Scheduler: {
  /** `signal` aborts the call. */
  new (registry: Registry, signal?: AbortSignal): Scheduler;
} = CallScheduler;

/** The scheduler of one asynchronous call. */
export type Scheduler = Scheduling;
