import { LzmaError, type Port, type Registry, serveTasks, type Task, type WorkerService } from "@xzkit/core";
import { builtin } from "./builtin.js";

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
    spawn(onMessage, onFailure) {
      const { Worker } = builtin("node:worker_threads");
      // A worker inherits the parent's flags, as a plug-in's loader needs, and under --input-type may not be a file.
      const worker = new Worker(`import(${JSON.stringify(locateScript().href)})`, { eval: true, name: "xzkit" });
      worker.on("message", onMessage).on("messageerror", onFailure).on("error", onFailure);
      worker.on("exit", (code) => onFailure(`it exited with code ${code}`));
      return {
        post: (message, transfer) => worker.postMessage(message, transfer),
        keepAlive: (isBusy) => (isBusy ? worker.ref() : worker.unref()),
        terminate: () => void worker.terminate(),
      };
    },
  };
}

/** Makes this worker thread run `tasks` for its parent, with the plug-ins of `registry`. */
export function serveParentThread(registry: Registry, tasks: readonly Task[]): void {
  const { parentPort } = builtin("node:worker_threads");
  if (!parentPort) throw new LzmaError("USAGE", "serveParentThread() must be called in a worker thread");
  const parent: Port = { post: (message, transfer) => parentPort.postMessage(message, transfer) };
  parentPort.on("message", serveTasks(parent, registry, tasks));
}
