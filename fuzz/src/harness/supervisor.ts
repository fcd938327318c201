import { rmSync } from "node:fs";
import { join } from "node:path";
import { inspect } from "node:util";
import { Worker } from "node:worker_threads";
import { type CaseId, casesOf, type Failure, type Job, type Message, type Plan, type Tally } from "./job.js";
import { builtProduct, createWorkspace, libraryScript } from "./workspace.js";

const MAX_RESIDENT = 3 * 2 ** 30;
/** A busy machine stretches the clock, so a case that uses no processor gets this many times as long. */
const IDLE_PATIENCE = 6;
const TICK_SECONDS = 0.1;

export interface Run extends Plan {
  /** The folder of the built package. */
  product?: string;
  /** How much processor time one case may take before it counts as hung. */
  hangSeconds?: number;
  /** Ends the run after the present case. */
  signal?: AbortSignal;
  onFailure(failure: Failure): void;
  onProgress?(tally: Tally): void;
}

function processorSeconds(): number {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1e6;
}

/** Runs a worker to its end. If that is not the end of its job, returns why. */
function watch(
  job: Job,
  { hangSeconds = 20, signal }: Run,
  onMessage: (message: Message) => void,
): Promise<string | undefined> {
  const resourceLimits = { maxOldGenerationSizeMb: 1024, maxYoungGenerationSizeMb: 96 };
  const worker = new Worker(join(job.folder, "worker.js"), { workerData: job, resourceLimits });
  let fault: string | undefined;
  let latest = { begun: -1, processor: 0, clock: 0 };
  // It stands still while the run is suspended, which is no hang.
  let clock = 0;
  const timer = setInterval(() => {
    if (signal?.aborted) Atomics.store(job.signals, 1, 1);
    clock += TICK_SECONDS;
    const now = { begun: Atomics.load(job.signals, 0), processor: processorSeconds(), clock };
    if (now.begun !== latest.begun) latest = now;
    const spent = Math.max(now.processor - latest.processor, (now.clock - latest.clock) / IDLE_PATIENCE);
    if (spent > hangSeconds) fault ??= "The case hangs";
    if (process.memoryUsage.rss() > MAX_RESIDENT) fault ??= "The process has outgrown its memory";
    if (fault) void worker.terminate();
  }, 1000 * TICK_SECONDS);
  worker.on("message", onMessage).on("error", (error) => {
    fault ??= inspect(error);
  });
  return new Promise((resolve) => {
    worker.on("exit", (status) => {
      clearInterval(timer);
      resolve(fault ?? (status === 0 ? undefined : `The worker ended with status ${status}`));
    });
  });
}

function addTo(total: Tally, more: Tally): void {
  for (const [target, counts] of Object.entries(more) as [keyof Tally, Record<string, number>][]) {
    total[target] ??= {};
    const sums = total[target];
    for (const [event, count] of Object.entries(counts)) sums[event] = (sums[event] ?? 0) + count;
  }
}

function nthCase(plan: Plan, ordinal: number): CaseId | undefined {
  let last: CaseId | undefined;
  for (const id of casesOf({ ...plan, cases: ordinal })) last = id;
  return last;
}

/** Runs the cases in a worker thread. One that hangs or brings it down is a failure, and a new worker goes on. */
export async function fuzz(run: Run): Promise<Tally> {
  const { seed, targets, from, cases, commandsEvery } = run;
  const folder = createWorkspace(run.product ?? builtProduct);
  const signals = new Int32Array(new SharedArrayBuffer(8));
  const job: Job = {
    seed,
    targets,
    from,
    cases,
    commandsEvery,
    folder,
    libraryScript,
    signals,
    skip: 0,
    isReplay: cases === 1,
  };
  const tally: Tally = {};
  let announced = {};
  try {
    for (;;) {
      const message = await watch(job, run, (received) => {
        if ("failure" in received) run.onFailure(received.failure);
        else if ("input" in received) announced = received;
        else addTo(tally, received.tally);
        run.onProgress?.(tally);
      });
      if (message === undefined) return tally;
      const begun = Atomics.load(signals, 0);
      const culprit = begun > job.skip ? nthCase(job, begun) : undefined;
      if (!culprit) throw new Error(`The fuzzer could not start: ${message}`);
      run.onFailure({ ...culprit, ...announced, message });
      if (run.signal?.aborted) return tally;
      job.skip = begun;
    }
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
