import {
  type Backlog,
  type Buffers,
  LzmaError,
  OutputQueue,
  outputLeft,
  type Portable,
  type Scheduler,
  type Session,
  type Task,
  type Ticket,
  totalBacklog,
} from "@xzkit/core";
import type { BlockReply, BlockRequest } from "./block-job.js";
import { BLOCKS_PER_THREAD } from "./budget.js";
import { GatheredInput } from "./gathered-input.js";

export interface WorkersSetup<Request extends BlockRequest, Reply extends BlockReply> {
  scheduler: Scheduler;
  task: Task<Request, Reply>;
  /** The filters and the check that the Blocks use. */
  plugins: readonly Portable[];
  threads: number;
  /** The bytes to write for a finished Block. It is called once for each, in order. */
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
    // The failure is thrown when its Block's turn comes.
    return false;
  }
}

/** Blocks that workers code side by side, and that come out in the order in which they went in. */
export class BlockWorkers<Request extends BlockRequest, Reply extends BlockReply> {
  readonly setup: WorkersSetup<Request, Reply>;
  readonly #sessions: Session<Request, Reply>[] = [];
  readonly #jobs: Job<Request, Reply>[] = [];
  readonly #spareInputs: ArrayBuffer[] = [];
  readonly #spareOutputs: ArrayBuffer[] = [];

  constructor(setup: WorkersSetup<Request, Reply>) {
    this.setup = setup;
  }

  get isEmpty(): boolean {
    return this.#jobs.length === 0;
  }

  get backlog(): Backlog {
    return totalBacklog(...this.#jobs.map(backlogOf));
  }

  /** Whether a further Block must wait until one has been written out. This is the back-pressure. */
  get isFull(): boolean {
    return this.#jobs.length >= this.setup.threads * BLOCKS_PER_THREAD;
  }

  /** A buffer for the input of the next Block. */
  gather(limit: number): GatheredInput {
    return new GatheredInput(limit, this.#spareInputs.pop());
  }

  /** Hands a Block to the worker with the least to do. Its input moves there. */
  send({ bytes }: GatheredInput, details: Omit<Request, keyof BlockRequest>): void {
    const output = this.#spareOutputs.pop() ?? new ArrayBuffer(0);
    const request = { ...details, input: bytes.buffer, inputSize: bytes.length, output } as Request;
    const session = this.#leastBusy();
    this.#jobs.push({ session, inputSize: request.inputSize, ticket: session.send(request) });
  }

  /** Writes what is ready and fits. A Block that failed throws when its turn comes, and again on every later call. */
  deliver(io: Buffers): void {
    for (let job = this.#jobs[0]; job; job = this.#jobs[0]) {
      const reply = job.ticket.peek();
      if (!reply) return;
      job.output ??= this.#outputOf(reply);
      if (!job.output.drain(io)) return;
      if (reply.failure) throw new LzmaError(reply.failure.code, reply.failure.reason, reply.failure);
      this.#spareInputs.push(reply.input);
      this.#spareOutputs.push(reply.output);
      this.#jobs.shift();
    }
  }

  /** For a coder that cannot go on until the oldest Block is out: pauses for it, unless the output is what it lacks. */
  wait(io: Buffers): void {
    if (outputLeft(io) > 0) this.setup.scheduler.pauseForReply();
  }

  /** Gives up the workers and the buffers. A later Block gets new ones. */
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
