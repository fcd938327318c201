import { type Scheduler, watchSignal } from "@xzkit/core";

/** Awaited between steps of work: gives the event loop a turn when that is due. */
export function breathe(scheduler: Scheduler): Promise<void> | undefined {
  return scheduler.shouldPause() ? scheduler.resume() : undefined;
}

/** The outcome of a user's promise, or the signal's reason if that comes first. */
export function unlessAborted<Result>(promise: Promise<Result>, signal: AbortSignal | undefined): Promise<Result> {
  if (!signal) return promise;
  return new Promise((resolve, reject) => {
    const abort = (): void => reject(signal.reason);
    const unwatch = watchSignal(signal, abort);
    promise.then(resolve, reject).finally(unwatch);
    if (signal.aborted) abort();
  });
}

/** The chunks of a source that may stay silent, which fail as soon as the signal is aborted. */
export function abortable(chunks: AsyncIterable<Uint8Array>, signal?: AbortSignal): AsyncIterable<Uint8Array> {
  const iterator = chunks[Symbol.asyncIterator]();
  return {
    [Symbol.asyncIterator]: () => ({
      next: () => unlessAborted(iterator.next(), signal),
      async return() {
        // Not awaited: it would wait for a read that is pending.
        iterator.return?.().catch(() => {});
        return { done: true, value: undefined };
      },
    }),
  };
}
