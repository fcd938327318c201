// Models a machine with more cores than this one. The real encoder runs with its real tasks, one after another on this
// thread. Each is timed, and its reply is held back until a virtual clock says that its worker would have made it.
import { readFileSync, writeFileSync } from "node:fs";
import type { Scheduling, Session, Task, Ticket } from "@xzkit/core";
import type { ModelJob, Outcome } from "./jobs.js";
import type { Xzkit } from "./libraries.js";

const WARM_UP_SIZE = 2 << 20;

interface Delivery {
  work(): Promise<object>;
  worker: { freeAt: number };
  sentAt: number;
  reply?: object;
  readyAt: number;
}

/** Gives every session a core of its own, and the calling thread another. Times are in milliseconds. */
class VirtualMachine implements Scheduling {
  readonly hasWorkers = true;
  isPaused = false;
  /** The calling thread's clock, as of `#since`. */
  #clock = 0;
  #since = performance.now();
  /** The time that all cores together have worked. */
  busy = 0;
  #deliveries: Delivery[] = [];
  readonly #registry: Xzkit["defaultRegistry"];

  constructor({ defaultRegistry }: Xzkit) {
    this.#registry = defaultRegistry;
  }

  get now(): number {
    return this.#clock + performance.now() - this.#since;
  }

  /** Requests are run only in a pause, so there is one as soon as any is waiting. */
  shouldPause(): boolean {
    return this.#deliveries.some(({ reply }) => !reply);
  }

  pauseForReply(): void {
    this.isPaused = true;
  }

  mayHoldBack(): boolean {
    return false;
  }

  canDelegate(): boolean {
    return true;
  }

  open<Request extends object, Reply extends object>(task: Task<Request, Reply>): Session<Request, Reply> {
    const runner = task.start();
    const worker = { freeAt: 0 };
    const scheduler = { shouldPause: () => false } as Scheduling;
    const context = { registry: this.#registry, scheduler, report: () => {} };
    const send = (request: Request): Ticket<Reply> => {
      const work = async (): Promise<object> => cloned(await runner.run(cloned(request), context));
      const delivery: Delivery = { work, worker, sentAt: this.now, readyAt: Infinity };
      this.#deliveries.push(delivery);
      return { peek: () => (delivery.readyAt <= this.now ? (delivery.reply as Reply) : undefined) };
    };
    return { send, close: () => runner.dispose?.() };
  }

  async resume(): Promise<void> {
    const resumedAt = this.#clock;
    this.#clock = this.now;
    this.busy += this.#clock - resumedAt;
    for (const delivery of this.#deliveries.filter(({ reply }) => !reply)) {
      const start = performance.now();
      delivery.reply = await delivery.work();
      const duration = performance.now() - start;
      this.busy += duration;
      delivery.readyAt = Math.max(delivery.sentAt, delivery.worker.freeAt) + duration;
      delivery.worker.freeAt = delivery.readyAt;
    }
    // A reply that came while the coder ran may have been missed, so it wakes the coder at once.
    this.#deliveries = this.#deliveries.filter(({ readyAt }) => readyAt > resumedAt);
    if (this.isPaused) this.#clock = Math.max(this.#clock, Math.min(...this.#deliveries.map(({ readyAt }) => readyAt)));
    this.isPaused = false;
    this.#since = performance.now();
  }

  async replyComesBefore(): Promise<boolean> {
    throw new Error("The model has no drivers");
  }
}

/** As a message is, with its buffers moved. */
function cloned<Message extends object>(message: Message): Message {
  return structuredClone(message, { transfer: Object.values(message).filter((value) => value instanceof ArrayBuffer) });
}

async function encode(xzkit: Xzkit, input: Uint8Array, { preset, cores }: ModelJob): Promise<[Uint8Array, number]> {
  const machine = new VirtualMachine(xzkit);
  const encoder = xzkit.defaultRegistry
    .findFilter("lzma2")
    ?.encoder?.create({ preset }, { scheduler: machine, threads: cores });
  const io = { input, inputPos: 0, output: new Uint8Array(input.length + (1 << 16)), outputPos: 0 };
  for (let isDone = false; !isDone; await machine.resume()) isDone = encoder?.code(io, "finish") ?? true;
  encoder?.dispose?.();
  // The calling thread really shares the workers' cores, so all the work must also fit into those.
  return [io.output.subarray(0, io.outputPos), Math.max(machine.now, machine.busy / cores) / 1000];
}

export async function runModel(xzkit: Xzkit, job: ModelJob): Promise<Outcome> {
  const input = readFileSync(job.input);
  await encode(xzkit, input.subarray(0, WARM_UP_SIZE), job);
  const [output, seconds] = await encode(xzkit, input, job);
  writeFileSync(job.output, output);
  return { times: [seconds] };
}
