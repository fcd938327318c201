import type { Scheduler, Source } from "@xzkit/core";

export interface ByteRange {
  offset: number;
  length: number;
}

/** Work that does no I/O itself. It yields a range to be given its bytes, and nothing where it could pause. */
export type Reading<Result = void> = Generator<ByteRange | undefined, Result, Uint8Array | undefined>;

export function* fetchRange(offset: number, length: number): Reading<Uint8Array> {
  return (yield { offset, length }) as Uint8Array;
}

export function runSync<Result>(work: Reading<Result>, source: Source<Uint8Array>, signal?: AbortSignal): Result {
  try {
    for (let answer: Uint8Array | undefined; ; ) {
      signal?.throwIfAborted();
      const { done, value } = work.next(answer);
      if (done) return value;
      answer = value && source.read(value.offset, value.length, signal);
    }
  } finally {
    work.return(undefined as Result);
  }
}

/** Gives up on a source that does not heed the signal, which the scheduler watches. */
async function untilAborted<Result>(promise: Promise<Result>, scheduler: Scheduler): Promise<Result> {
  // After an abort nobody awaits it.
  promise.catch(() => {});
  await scheduler.replyComesBefore(promise);
  return promise;
}

export async function run<Result>(
  work: Reading<Result>,
  source: Source<Promise<Uint8Array>>,
  scheduler: Scheduler,
  signal?: AbortSignal,
): Promise<Result> {
  try {
    for (let answer: Uint8Array | undefined; ; ) {
      if (scheduler.shouldPause()) await scheduler.resume();
      signal?.throwIfAborted();
      const { done, value } = work.next(answer);
      if (done) return value;
      answer = value && (await untilAborted(source.read(value.offset, value.length, signal), scheduler));
    }
  } finally {
    work.return(undefined as Result);
  }
}
