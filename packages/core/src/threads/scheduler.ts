import type { Registry } from "../registry/registry.js";
import { LocalChannel } from "./local-channel.js";
import { type Channel, poolOf, type WorkerPool } from "./pool.js";
import type { Session, Task, Ticket } from "./task.js";
import { turnEventLoop } from "./turn.js";

/** How long a coder may hold the event loop. */
const SLICE_MILLISECONDS = 10;

/** A filter, check or task, as far as workers care. */
export interface Portable {
  /** Its name. */
  readonly name: string;
  /** The module that exports it. */
  readonly module?: string;
}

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
  /** Opens a session on the least busy of `threads` workers, or on this thread if none can start. */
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
    const service = registry.findService("workers");
    this.#registry = registry;
    this.#signal = signal;
    this.#pool = service && poolOf(service);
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
    return this.hasWorkers && needs.every((need) => this.#pool?.canLoad(need));
  }

  open<Request extends object, Reply extends object>(
    task: Task<Request, Reply>,
    plugins: readonly Portable[],
    threads: number,
  ): Session<Request, Reply> {
    const local = (): Channel => new LocalChannel(task, this.#registry);
    const channel = this.#pool?.open(task, plugins, threads, local) ?? local();
    return { send: (request) => this.#send(channel, request), close: () => channel.close() };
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
      let wake = (): void => {};
      await new Promise<void>((resolve) => {
        wake = () => resolve();
        this.#onReply = wake;
        signal?.addEventListener("abort", wake);
        other?.then(wake, wake);
      });
      signal?.removeEventListener("abort", wake);
      signal?.throwIfAborted();
    }
    const hasReply = this.#hasUnseenReply;
    this.#hasUnseenReply = false;
    return hasReply;
  }

  #send<Reply>(channel: Channel, request: object): Ticket<Reply> {
    const ticket: Ticket<Reply> = { peek: () => undefined };
    const update = (news: Partial<Ticket<Reply>>): void => {
      Object.assign(ticket, news);
      this.#hasUnseenReply = true;
      this.#onReply?.();
    };
    channel
      .send(request, (progress) => update({ progress }))
      .then(
        (reply) => update({ peek: () => reply as Reply }),
        (error) =>
          update({
            peek() {
              throw error;
            },
          }),
      );
    return ticket;
  }
}

/** Makes the scheduler for one asynchronous call. */
export const Scheduler: new (registry: Registry, signal?: AbortSignal) => Scheduler = SlicingScheduler;
