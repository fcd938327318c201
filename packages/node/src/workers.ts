import {
  LzmaError,
  type Port,
  type Registry,
  serveTasks,
  type Task,
  type WorkerHandle,
  type WorkerService,
} from "@xzkit/core";
import { builtin } from "@xzkit/source-file";
import { addressSpaceLimit } from "./hardware.js";
import { programUrl, readModule } from "./plugin-source.js";

/** Each WebAssembly memory reserves 10 GiB of addresses, and V8 ends the process if a new thread finds too few. */
const ADDRESSES_FOR_THREADS = 2 ** 40;

type Spawn = WorkerService["spawn"];

function startWorker(code: string, ...[onMessage, onFailure]: Parameters<Spawn>): WorkerHandle {
  if (addressSpaceLimit() < ADDRESSES_FOR_THREADS) throw new LzmaError("MEMLIMIT", "The address space is limited");
  const { Worker } = builtin("node:worker_threads");
  // A worker inherits the parent's flags, as a plug-in's loader needs, and under --input-type may not be a file.
  const worker = new Worker(code, { eval: true, name: "xzkit", workerData: { program: process.argv[1] } });
  worker.on("message", onMessage).on("messageerror", onFailure).on("error", onFailure);
  worker.on("exit", (code) => onFailure(`it exited with code ${code}`));
  return {
    post: (message, transfer) => worker.postMessage(message, transfer),
    keepAlive: (isBusy) => (isBusy ? worker.ref() : worker.unref()),
    terminate: () => void worker.terminate(),
  };
}

/**
 * A worker service on `node:worker_threads`.
 *
 * @param locateScript - Gives the URL of a module that calls {@link serveParentThread}. If it throws or the module is
 * missing, work stays on the calling thread.
 * @param preloaded - The filters, checks and tasks that this module holds.
 */
export function workerThreads(locateScript: () => URL, preloaded: ReadonlySet<object>): WorkerService {
  return {
    preloaded,
    spawn: (...listeners) => startWorker(`import(${JSON.stringify(locateScript().href)})`, ...listeners),
  };
}

/**
 * As {@link workerThreads}, for a script that is given as text, which a bundler carries along where it would lose a file.
 *
 * @internal
 */
export function workerThreadsOfSource(load: () => Promise<string>, preloaded: ReadonlySet<object>): WorkerService {
  const spawn: Spawn = (onMessage, onFailure) => {
    const starting = load().then((source) => startWorker(source, onMessage, onFailure));
    let started: WorkerHandle | undefined;
    const whenStarted = (action: (handle: WorkerHandle) => void): void =>
      started ? action(started) : void starting.then(action, () => {});
    starting.then((handle) => {
      started = handle;
    }, onFailure);
    return {
      post: (message, transfer) => whenStarted((handle) => handle.post(message, transfer)),
      keepAlive: (isBusy) => whenStarted((handle) => handle.keepAlive(isBusy)),
      terminate: () => whenStarted((handle) => handle.terminate()),
    };
  };
  return { preloaded, spawn };
}

/** Makes this worker thread run `tasks` for its parent, with the plug-ins of `registry`. */
export function serveParentThread(registry: Registry, tasks: readonly Task[]): void {
  const { parentPort, workerData } = builtin("node:worker_threads");
  if (!parentPort) throw new LzmaError("USAGE", "serveParentThread() must be called in a worker thread");
  const parent: Port = { post: (message, transfer) => parentPort.postMessage(message, transfer) };
  const program = programUrl(workerData?.program);
  parentPort.on(
    "message",
    serveTasks(parent, registry, tasks, (url) => readModule(url, program), program),
  );
}
