import { concatBytes, NO_BYTES } from "../base/bytes.js";
import { type Action, type Backlog, type Buffers, inputLeft } from "../contract/coder.js";
import type { ContainerDecoder } from "../contract/container.js";
import type { CoderContext } from "../contract/filter.js";
import { HeldInput } from "../contract/held-input.js";
import type { Part, PartedDecoder } from "../contract/parts.js";
import type { Portable, Task } from "../contract/scheduler.js";
import { GatheredInput } from "./gathered-input.js";
import { threadMemusage, workersWithin } from "./job-memory.js";
import { type JobReply, type JobRequest, type JobsSetup, OrderedJobs } from "./ordered-jobs.js";
import { type Gathering, isWorthWorkers, PartFinder } from "./part-finder.js";

/** A job that decodes one part. */
export interface PartRequest<Details> extends JobRequest {
  /** What the part's scanner has found. */
  details: Details;
  /** The most output that the job may make. */
  outputSize: number;
}

/** Its outcome. */
export interface PartReply extends JobReply {
  /** Set if the part is damaged, or does not end where its scanner thought. */
  isRefused: boolean;
  /** How much of `input` is the job's. */
  inputSize: number;
}

/** What decodes a format's parts on a worker. `partTask` makes one. */
export type PartTask<Details> = Task<PartRequest<Details>, PartReply>;

type Found<Details> = Gathering & { readonly scanner: Part<Details> };

/**
 * Has workers decode the parts of a stream ahead of its own decoder, which then skips them. Whatever a worker cannot
 * confirm goes back to that decoder, so the bytes and the errors are always those of one thread.
 */
class PartsDecoder<Details> implements ContainerDecoder {
  readonly #inner: PartedDecoder<Details>;
  readonly #setup: Omit<JobsSetup<PartRequest<Details>, PartReply>, "threads">;
  readonly #context: CoderContext;
  readonly #finder: PartFinder;
  readonly #held = new HeldInput();
  /** The parts that the workers have, in order. */
  readonly #sent: Part<Details>[] = [];
  /** Whole parts that no worker has. The first waits here until a second shows that it is not alone. */
  readonly #unsent: Found<Details>[] = [];
  #gathering: Found<Details> | undefined;
  #jobs: OrderedJobs<PartRequest<Details>, PartReply> | undefined;
  #state: "here" | "ahead" | "returning" = "here";
  #largest = { coder: 0, input: 0, output: 0 };
  /** How much input has been taken from the caller. */
  #taken = 0;
  /** How much of that is in parts, whether gathered or sent. */
  #ahead = 0;

  constructor(
    inner: PartedDecoder<Details>,
    setup: Omit<JobsSetup<PartRequest<Details>, PartReply>, "threads">,
    context: CoderContext,
  ) {
    this.#inner = inner;
    this.#setup = { ...setup, frame: (output, reply) => this.#accept(output, reply) };
    this.#context = context;
    this.#finder = new PartFinder(context);
  }

  get checkId(): number | undefined {
    return this.#inner.checkId;
  }

  get overread(): Uint8Array {
    return concatBytes([this.#inner.overread ?? NO_BYTES, ...this.#held.pieces]);
  }

  get backlog(): Backlog {
    return { input: this.#ahead + this.#held.size + (this.#inner.backlog?.input ?? 0), output: 0 };
  }

  code(io: Buffers, action: Action): boolean {
    for (;;) {
      if (this.#state !== "here" && !this.#workAhead(io, action === "finish")) return false;
      const inner = this.#inner;
      inner.stopsAtParts = this.#held.size === 0 && this.#finder.isDue(this.#taken);
      const start = io.inputPos;
      const isDone = this.#held.feed(inner, io, action);
      this.#taken += io.inputPos - start;
      const part = !isDone && inner.stopsAtParts && inner.nextPart();
      if (!part) return isDone;
      this.#state = "ahead";
      this.#gathering = this.#open(part);
    }
  }

  dispose(): void {
    this.#jobs?.release();
    this.#inner.dispose?.();
  }

  /** True once the workers' output is written, and the rest is the decoder's own again. */
  #workAhead(io: Buffers, isLast: boolean): boolean {
    for (this.#jobs?.deliver(io); this.#state === "ahead" && !this.#jobs?.isFull; ) {
      if (!this.#gatherPart(io, isLast)) return false;
    }
    if (this.#jobs?.isEmpty === false) {
      // While input may come, the driver waits for that and for the workers together.
      if (this.#state === "returning" || inputLeft(io) > 0 || isLast) this.#jobs.wait(io);
      return false;
    }
    for (const found of [...this.#unsent.splice(0), this.#gathering]) if (found) this.#held.push(found.gathered.bytes);
    this.#jobs?.release();
    this.#jobs = undefined;
    this.#gathering = undefined;
    this.#largest = { coder: 0, input: 0, output: 0 };
    this.#ahead = 0;
    this.#state = "here";
    this.#finder.rest(this.#taken);
    return true;
  }

  #open(scanner: Part<Details>): Found<Details> {
    return { scanner, gathered: this.#jobs?.gather(Infinity) ?? new GatheredInput(Infinity), offset: this.#taken };
  }

  /** False if it needs more input. */
  #gatherPart(io: Buffers, isLast: boolean): boolean {
    const found = this.#gathering as Found<Details>;
    const { scanner, gathered } = found;
    const start = io.inputPos;
    const isWhole = this.#finder.gather(found, io, isLast, (size, output) => this.#fits(scanner, size, output));
    this.#taken += io.inputPos - start;
    this.#ahead += io.inputPos - start;
    if (isWhole === undefined) return false;

    // Output that the buffers have room for already is no reason to refuse.
    const newOutput = scanner.outputSize > this.#largest.output ? scanner.outputSize : 0;
    const isWanted = isWhole && isWorthWorkers(gathered.size, newOutput, Infinity);
    if (isWanted) this.#offer(found);
    const next = isWanted ? scanner.next() : undefined;
    if (isWanted) this.#gathering = next && this.#open(next);
    if (!next) this.#state = "returning";
    return true;
  }

  #offer(found: Found<Details>): void {
    const { coder, input, output } = this.#largest;
    this.#largest = {
      coder: Math.max(coder, found.scanner.memusage),
      input: Math.max(input, found.gathered.size),
      output: Math.max(output, found.scanner.outputSize),
    };
    if (this.#unsent.push(found) < 2 && !this.#jobs) return;
    this.#jobs ??= new OrderedJobs({ ...this.#setup, threads: this.#workersFor(0, 0, 0) });
    for (const { scanner, gathered } of this.#unsent.splice(0)) {
      this.#sent.push(scanner);
      this.#jobs.send(gathered, { details: scanner.details, outputSize: scanner.outputSize });
    }
  }

  #fits({ memusage }: Part<Details>, size: number, outputSize: number): boolean {
    return this.#workersFor(memusage, size, outputSize) >= (this.#jobs?.setup.threads ?? 2);
  }

  /** Recycled buffers keep the size of the largest part, and this thread keeps its own coder. */
  #workersFor(memusage: number, size: number, outputSize: number): number {
    const { coder, input, output } = this.#largest;
    const { threads, memoryBudget = Infinity } = this.#context;
    const each = Math.max(coder, memusage);
    const perThread = threadMemusage(each, 2 * Math.max(input, size), Math.max(output, outputSize));
    return workersWithin({ threads, memoryBudget: memoryBudget - each }, perThread);
  }

  /** After a refusal, the input of that job and of all later ones is held for the decoder. */
  #accept(output: Uint8Array, reply: PartReply): Uint8Array[] {
    const part = this.#sent.shift();
    this.#ahead -= reply.inputSize;
    if (!reply.isRefused && this.#held.size === 0) {
      part?.skip();
      return [output];
    }
    this.#state = "returning";
    this.#held.push(new Uint8Array(reply.input, 0, reply.inputSize));
    return [];
  }
}

/**
 * A decoder that spreads the parts of its stream over the threads that `context` allows, or `decoder` itself where that
 * cannot pay. `plugins` are the filters and checks that `task` looks up.
 */
export function decodeInParts<Details>(
  decoder: PartedDecoder<Details>,
  task: PartTask<Details>,
  plugins: readonly Portable[],
  context: CoderContext,
): ContainerDecoder {
  const { scheduler, threads = 1 } = context;
  if (threads < 2 || !scheduler?.canDelegate([task, ...plugins])) return decoder;
  return new PartsDecoder(decoder, { scheduler, task, plugins }, context);
}
