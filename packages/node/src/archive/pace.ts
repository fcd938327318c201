const SLICE_MS = 8;

/**
 * Calls to the file system are synchronous here, since most take less time than a trip to the thread pool.
 * Awaited between them, this gives the event loop a turn every few milliseconds.
 */
export type Pace = () => Promise<void>;

/** A pace that also fails once `signal` is aborted. */
export function createPace(signal?: AbortSignal): Pace {
  let due = performance.now() + SLICE_MS;
  return async () => {
    if (performance.now() >= due) {
      await new Promise((resolve) => setImmediate(resolve));
      due = performance.now() + SLICE_MS;
    }
    signal?.throwIfAborted();
  };
}
