import type { Scheduler } from "./scheduler.js";

/**
 * Work that yields wherever it may be paused. Ending it early with `return` frees what it holds.
 *
 * @internal
 */
export type Steps<Result> = Generator<void, Result, undefined>;

/** Does all the work at once. */
export function completeSync<Result>(steps: Steps<Result>): Result {
  for (;;) {
    const next = steps.next();
    if (next.done) return next.value;
  }
}

/**
 * Does the work in slices, as the scheduler allows. After an abort, the work frees what it holds.
 *
 * @internal
 */
export async function complete<Result>(steps: Steps<Result>, scheduler: Scheduler): Promise<Result> {
  try {
    for (;;) {
      // Before the first step too, since other calls may have used up the slice.
      if (scheduler.shouldPause()) await scheduler.resume();
      const next = steps.next();
      if (next.done) return next.value;
    }
  } finally {
    steps.return(undefined as Result);
  }
}
