import { createRequire } from "node:module";
import { expect, onTestFinished, vi } from "vitest";
import { mixedBytes } from "./data.js";

// Loaded by Node itself, as a user's program loads them, and not through the test runner's transforms.
const load = createRequire(import.meta.url);
export const xzkit = load("xzkit");
export const stranger = load("./stranger-filter.js");

/** A sample of nine Blocks, large enough to go to workers both ways. */
export const BLOCK = 128 << 10;
export const data = mixedBytes(8 * BLOCK + 1234);
export const options = { preset: 0, blockSize: BLOCK };
export const packed = xzkit.compressSync(data, options);

export const expectAllFree = (workers) =>
  vi.waitFor(() => expect(workers.filter((worker) => worker.isBusy || worker.openSessions > 0)).toEqual([]), 10_000);

/** A registry with a pool of real workers of its own on a machine of `cores`, and a record of what they are sent. */
export function watchedRegistry(cores = 4) {
  const { service } = xzkit.defaultRegistry.findService("workers");
  const workers = [];
  const registry = xzkit.defaultRegistry.child();
  registry.provide("hardware", () => ({ cores, memory: 2 ** 34 }));
  const watched = {
    preloaded: service.preloaded,
    spawn(onMessage, onFailure) {
      const worker = { replies: 0, isBusy: true, openSessions: 0, terminate: () => handle.terminate() };
      const handle = service.spawn((message) => {
        if (message.type === "reply") worker.replies++;
        onMessage(message);
      }, onFailure);
      workers.push(worker);
      return {
        terminate() {
          worker.hasStopped = true;
          handle.terminate();
        },
        post(message, transfer) {
          if (message.type !== "request") worker.openSessions += message.type === "open" ? 1 : -1;
          handle.post(message, transfer);
        },
        keepAlive(isBusy) {
          worker.isBusy = isBusy;
          handle.keepAlive(isBusy);
        },
      };
    },
  };
  registry.provide("workers", xzkit.createWorkerPool(watched));
  onTestFinished(() => {
    for (const worker of workers) worker.terminate();
  });
  return { registry, workers, replies: () => workers.reduce((sum, worker) => sum + worker.replies, 0) };
}
