import { receivedError, type SentError } from "../base/errors.js";
import { type Backlog, type Buffers, outputLeft, totalBacklog } from "../contract/coder.js";
import { OutputQueue } from "../contract/output-queue.js";
import type { Portable, Session, Task, Ticket } from "../contract/scheduler.js";
import { GatheredInput } from "./gathered-input.js";
import { JOBS_PER_THREAD } from "./job-memory.js";
import type { Scheduler } from "./scheduler.js";

/** The two buffers that travel to a worker with a job and come back with it, to be used again. */
export interface JobBuffers {
  /** Starts with the job's input. */
  input: ArrayBuffer;
  /** Room for its output. The worker replaces it if it is too small. */
  output: ArrayBuffer;
}

/** What every job's request has. */
export interface JobRequest extends JobBuffers {
  /** How much of `input` is the job's. */
  inputSize: number;
}

/** What every job's reply has. */
export interface JobReply extends JobBuffers {
  /** How much of `output` has been written. */
  outputSize: number;
  /** A fault in the job's data. It comes with the output up to there, as it would on one thread. */
  failure?: SentError;
}

/** What all the jobs of an {@link OrderedJobs} share. */
export interface JobsSetup<Request extends JobRequest, Reply extends JobReply> {
  /** The scheduler of the call. */
  scheduler: Scheduler;
  /** Runs one job, usually by `runJob`. */
  task: Task<Request, Reply>;
  /** The filters and the check that the jobs use. */
  plugins: readonly Portable[];
  /** How many workers to keep busy. */
  threads: number;
  /** The bytes to write for a finished job. It is called once for each, in order. */
  frame?(output: Uint8Array, reply: Reply): Uint8Array[];
}

interface Job<Request, Reply> {
  session: Session<Request, Reply>;
  ticket: Ticket<Reply>;
  inputSize: number;
  output?: OutputQueue;
}

function backlogOf({ ticket, inputSize, output }: Job<unknown, unknown>): Backlog | undefined {
  const { bytesIn = 0, bytesOut = 0 } = ticket.progress ?? {};
  return output ? undefined : { input: inputSize - bytesIn, output: bytesOut };
}

function isOutstanding(ticket: Ticket<unknown>): boolean {
  try {
    return ticket.peek() === undefined;
  } catch {
    // The failure is thrown when its job's turn comes.
    return false;
  }
}

/**
 * Independent parts of a file, which workers code side by side, and which come out in the order in which they went in.
 * Any format or filter can use it from within its `code()`.
 */
export class OrderedJobs<Request extends JobRequest, Reply extends JobReply> {
  /** What it was made with. */
  readonly setup: JobsSetup<Request, Reply>;
  readonly #sessions: Session<Request, Reply>[] = [];
  readonly #jobs: Job<Request, Reply>[] = [];
  readonly #spareInputs: ArrayBuffer[] = [];
  readonly #spareOutputs: ArrayBuffer[] = [];

  constructor(setup: JobsSetup<Request, Reply>) {
    this.setup = setup;
  }

  /** Whether every job has been written out. */
  get isEmpty(): boolean {
    return this.#jobs.length === 0;
  }

  /** What the workers hold. */
  get backlog(): Backlog {
    return totalBacklog(...this.#jobs.map(backlogOf));
  }

  /** Whether a further job must wait until one has been written out. This is the back-pressure. */
  get isFull(): boolean {
    return this.#jobs.length >= this.setup.threads * JOBS_PER_THREAD;
  }

  /** A buffer for the input of the next job. */
  gather(limit: number): GatheredInput {
    return new GatheredInput(limit, this.#spareInputs.pop());
  }

  /** Hands a job to the worker with the least to do. Its input moves there. */
  send({ bytes }: GatheredInput, details: Omit<Request, keyof JobRequest>): void {
    const output = this.#spareOutputs.pop() ?? new ArrayBuffer(0);
    const request = { ...details, input: bytes.buffer, inputSize: bytes.length, output } as Request;
    const session = this.#leastBusy();
    this.#jobs.push({ session, inputSize: request.inputSize, ticket: session.send(request) });
  }

  /** Writes what is ready and fits. A job that failed throws when its turn comes, and again on every later call. */
  deliver(io: Buffers): void {
    for (let job = this.#jobs[0]; job; job = this.#jobs[0]) {
      const reply = job.ticket.peek();
      if (!reply) return;
      job.output ??= this.#outputOf(reply);
      if (!job.output.drain(io)) return;
      if (reply.failure) throw receivedError(reply.failure);
      this.#spareInputs.push(reply.input);
      this.#spareOutputs.push(reply.output);
      this.#jobs.shift();
    }
  }

  /** For a coder that cannot go on until the oldest job is out: pauses for it, unless the output is what it lacks. */
  wait(io: Buffers): void {
    if (outputLeft(io) > 0) this.setup.scheduler.pauseForReply();
  }

  /** Gives up the workers and the buffers. A later job gets new ones. */
  release(): void {
    for (const session of this.#sessions.splice(0)) session.close();
    this.#jobs.length = 0;
    this.#spareInputs.length = 0;
    this.#spareOutputs.length = 0;
  }

  #outputOf(reply: Reply): OutputQueue {
    const bytes = new Uint8Array(reply.output, 0, reply.outputSize);
    const queue = new OutputQueue();
    queue.push(...(this.setup.frame?.(bytes, reply) ?? [bytes]));
    return queue;
  }

  #leastBusy(): Session<Request, Reply> {
    const { scheduler, task, plugins, threads } = this.setup;
    const outstanding = this.#jobs.filter(({ ticket }) => isOutstanding(ticket));
    const loads = this.#sessions.map((session) => outstanding.filter((job) => job.session === session).length);
    const least = Math.min(...loads);
    const best = this.#sessions[loads.indexOf(least)];
    if (best && (least === 0 || this.#sessions.length === threads)) return best;
    const opened = scheduler.open(task, plugins, threads);
    this.#sessions.push(opened);
    return opened;
  }
}
