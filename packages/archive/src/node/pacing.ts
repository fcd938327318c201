import { defaultRegistry, Scheduler } from "@xzkit/core";
import { breathe } from "../bytes/waiting.js";

/**
 * Calls to the file system are synchronous here, since most take less time than a trip to the thread pool. Awaited
 * between them, this lets the event loop turn when the scheduler says so, and fails after an abort.
 */
export type Pause = () => Promise<void> | undefined;

export function pauseFor(signal?: AbortSignal): Pause {
  const scheduler = new Scheduler(defaultRegistry, signal);
  return () => {
    signal?.throwIfAborted();
    return breathe(scheduler);
  };
}
