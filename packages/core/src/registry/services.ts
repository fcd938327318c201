import type { Portable, Session, Task } from "../contract/scheduler.js";
import type { Source, SyncSource } from "../contract/source.js";
import type { WithRegistry } from "../contract/with-registry.js";

/** What the machine lets this process use. */
export interface Hardware {
  /** How many threads can run at once. */
  readonly cores: number;
  /** The memory, in bytes. */
  readonly memory: number;
}

/** One end of a channel between threads. */
export interface Port {
  /** Sends a message, and moves the listed buffers with it. */
  post(message: unknown, transfer: ArrayBuffer[]): void;
}

/** A started worker thread. */
export interface WorkerHandle extends Port {
  /** Says whether the worker may keep the process alive. */
  keepAlive(isBusy: boolean): void;
  /** Stops the worker. */
  terminate(): void;
}

/** The platform's way to start worker threads. */
export interface WorkerService {
  /** The filters, checks and tasks that the workers' script holds already. Others must name their `module`. */
  readonly preloaded: ReadonlySet<object>;
  /** Starts a worker whose script calls `serveTasks`. If none can start it throws, or calls `onFailure`. */
  spawn(onMessage: (message: unknown) => void, onFailure: (error: unknown) => void): WorkerHandle;
}

/** The call that opens a session. Its registry serves a session that has to run on its thread. */
export interface Caller extends WithRegistry {
  /** Called when a ticket has its reply, or progress. */
  onNews(): void;
}

/** Workers that calls share. {@link createWorkerPool} makes one. */
export interface WorkerPool {
  /** What starts them. */
  readonly service: WorkerService;
  /** False once a worker has failed to start. */
  readonly isAvailable: boolean;
  /** The modules of plug-ins that workers could not import. */
  readonly refusedModules?: ReadonlySet<string>;
  /** Opens a session on the least busy of `threads` workers, or on this thread if none can start. */
  open<Request extends object, Reply extends object>(
    task: Task<Request, Reply>,
    plugins: readonly Portable[],
    threads: number,
    caller: Caller,
  ): Session<Request, Reply>;
}

/** The services that a registry can be given, by name. */
export interface Services {
  /** Measures the machine. */
  hardware: () => Hardware;
  /** The file system, with which a path or a file URL can stand for a source. */
  files: {
    /** Opens a file whose reads leave the thread free. */
    open(path: string | URL): Source;
    /** Opens a file that answers at once. */
    openSync(path: string | URL): SyncSource;
  };
  /** Worker threads. Without them all work stays on the calling thread. */
  workers: WorkerPool;
}
