import type { Progress } from "./coder.js";
import type { WithRegistry } from "./with-registry.js";

/** What a task's runner is given with each request. Its registry holds the plug-ins of the session. */
export interface TaskContext extends WithRegistry {
  /** Long work pauses through it, which is also where it learns that it is no longer wanted. */
  scheduler: Scheduling;
  /** Tells the caller how far the request has come. */
  report(progress: Progress): void;
}

/** The worker's side of one session. It gets one request at a time, in order. */
export interface TaskRunner<Request, Reply> {
  /** Answers a request. */
  run(request: Request, context: TaskContext): Reply | Promise<Reply>;
  /** Frees what the runner holds. */
  dispose?(): void;
}

/** Work that a plug-in can hand to a worker. The `ArrayBuffer` fields of requests and replies move; the rest is copied. */
export interface Task<Request extends object = object, Reply extends object = object> {
  /** A name that no other task has. */
  readonly name: string;
  /** The URL of a module that exports this task, unless the workers hold it already. */
  readonly module?: string;
  /** Set if a worker may run its requests beside others. By default it runs one at a time, to hold one coder's memory. */
  readonly runsAlongside?: boolean;
  /** Starts a session. */
  start(): TaskRunner<Request, Reply>;
}

/** A reply that may not have come yet. Coders are synchronous, so they look at it rather than await it. */
export interface Ticket<Reply> {
  /** The reply, or undefined while it is outstanding. Throws if the request failed. */
  peek(): Reply | undefined;
  /** What the task has last reported. */
  progress?: Progress;
}

/** The caller's side of one session with a task. */
export interface Session<Request, Reply> {
  /** Sends a request. */
  send(request: Request): Ticket<Reply>;
  /** Ends the session, and cancels what is outstanding. */
  close(): void;
}

/** A filter, check or task, as far as workers care. */
export interface Portable {
  /** Its name. */
  readonly name: string;
  /** The module that exports it. */
  readonly module?: string;
}

/**
 * Joins synchronous coders to an asynchronous driver. A coder may return false with work left once the scheduler is
 * paused; the driver then awaits {@link Scheduling.resume} and calls it again.
 */
export interface Scheduling {
  /** Whether the coders have been told to return. */
  readonly isPaused: boolean;
  /** Whether workers can start, as far as is known. */
  readonly hasWorkers: boolean;
  /** True when a coder should return for now. Long loops ask every millisecond or so. */
  shouldPause(): boolean;
  /** Says that the coder can do nothing until a worker replies. */
  pauseForReply(): void;
  /**
   * For a decoder that would rather wait for more input than decode what it has. False once the source has been silent for
   * a moment, since a reader may be waiting for just that data. After true, the driver calls the coder again by then.
   */
  mayHoldBack(): boolean;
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
