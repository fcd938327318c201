import { type BinaryInput, isBlob, toBytes } from "../base/bytes.js";
import { type CheckedOptions, withOwnFilters } from "../codec/options.js";
import { MEMORY_SHARE } from "../codec/settings.js";
import { getHardware } from "../registry/hardware.js";
import { type Applicant, admission } from "../threads/admission.js";
import { CallScheduler, type Scheduler } from "../threads/scheduler.js";
import { complete, type Steps } from "../threads/steps.js";
import { wokenOrAborted } from "../threads/watch-signal.js";

/** One direction of the calls that take all their input at once. */
export interface Direction<Result = Uint8Array<ArrayBuffer>> {
  /** The work. It makes its coder at its first step, so that a call which waits holds none. */
  steps(input: Uint8Array, options: CheckedOptions, scheduler?: Scheduler): Steps<Result>;
  /** The memory of its coder, where that is known beforehand. */
  memusage?(inputSize: number, options: CheckedOptions): number;
}

/** A task that does whole calls. The workers' service holds it, so that a bundle without workers has none of its code. */
export interface CallDelegate {
  /** The direction whose calls it takes. */
  readonly direction: Direction<unknown>;
  /** Has a worker do the call. Undefined if none can. */
  delegate(input: Uint8Array, options: CheckedOptions, scheduler: Scheduler): Promise<unknown>;
}

function delegateOf(direction: Direction<unknown>, { registry }: CheckedOptions): CallDelegate | undefined {
  const held = [...(registry.findService("workers")?.service.preloaded ?? [])] as CallDelegate[];
  return held.find((task) => task.direction === direction);
}

/** A call with no more input than this is over before it could be queued or handed to a worker. */
const MAX_BRIEF_SIZE = 8 << 10;
/** A queue with less input than this is worked off before a worker has started. */
const MIN_BACKLOG_FOR_WORKERS = 256 << 10;

/** Runs a call as the process's scheduler allows: at once, after a wait in its queue, or on a worker. */
export function runOneCall<Result>(
  direction: Direction<Result>,
  source: BinaryInput | Blob,
  given: CheckedOptions,
): Promise<Result> {
  if (isBlob(source)) {
    const own = withOwnFilters(given);
    return source.arrayBuffer().then((buffer) => runOneCall(direction, buffer, own));
  }
  const input = toBytes(source);
  const scheduler = new CallScheduler(given.registry, given.signal);
  scheduler.isBrief = input.length <= MAX_BRIEF_SIZE;
  const options = scheduler.isBrief && !scheduler.shouldPause() ? given : withOwnFilters(given);
  if (scheduler.isBrief) return complete(direction.steps(input, options, scheduler), scheduler);
  return runQueued(direction, input, options, scheduler);
}

async function runQueued<Result>(
  direction: Direction<Result>,
  input: Uint8Array,
  options: CheckedOptions,
  scheduler: Scheduler,
): Promise<Result> {
  const { signal } = options;
  const { cores, memory } = getHardware(options);
  const job: Applicant = {
    size: input.length,
    memory: direction.memusage?.(input.length, options) ?? 0,
    cores,
    memoryBudget: memory * MEMORY_SHARE,
  };
  const queue = admission();
  try {
    if (!queue.tryEnter(job)) await wokenOrAborted(signal, (wake) => queue.enqueue(job, wake));
    signal?.throwIfAborted();
    const isForWorker = cores > 1 && queue.backlogBeside(job) >= MIN_BACKLOG_FOR_WORKERS;
    const delegated = isForWorker
      ? await delegateOf(direction, options)?.delegate(input, options, scheduler)
      : undefined;
    return (delegated as Result | undefined) ?? (await complete(direction.steps(input, options, scheduler), scheduler));
  } finally {
    queue.leave(job);
  }
}
