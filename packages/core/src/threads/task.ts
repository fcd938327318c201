import type { Progress } from "../options.js";
import type { Registry } from "../registry/registry.js";
import type { Scheduler } from "./scheduler.js";

/** What a task's runner is given with each request. */
export interface TaskContext {
  /** Holds the plug-ins that the session was opened with. */
  registry: Registry;
  /** Long work pauses through it, which is also where it learns that it is no longer wanted. */
  scheduler: Scheduler;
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
