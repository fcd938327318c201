import { createWorkerPool, defaultRegistry, type WorkerService } from "@xzkit/core";

let areRefused = false;

/** Gives the default registry its workers, unless {@link refuseWorkers} has been called. */
export function offerWorkers(service: WorkerService): void {
  if (!areRefused) defaultRegistry.provide("workers", createWorkerPool(service));
}

/** Keeps all work on the calling thread, whichever entries are imported before or after. */
export function refuseWorkers(): void {
  areRefused = true;
  defaultRegistry.provide("workers", undefined);
}
