import {
  type Action,
  type Backlog,
  type Buffers,
  type Coder,
  GatheredInput,
  inputLeft,
  OrderedJobs,
  resolveChain,
  totalBacklog,
} from "@xzkit/core";
import { encodeBlockHeader } from "../format/block-header.js";
import type { IndexWriter } from "../format/index-field.js";
import { LocalBlock, recordOf } from "./local-block.js";
import type { Plan } from "./plan.js";
import { Spool } from "./spool.js";
import { type EncodeReply, type EncodeRequest, encodeBlockTask } from "./task.js";

type Workers = OrderedJobs<EncodeRequest, EncodeReply>;

/** The plan's memory has this much to spare while the spool is empty. */
const MAX_HELD_SIZE = 256 << 10;

/** A filter's options may hold what no message can carry, such as a function or an instance of a class. */
function canBeSent({ chain, registry }: Plan): boolean {
  try {
    resolveChain(structuredClone(chain.map(({ dict }) => dict)), registry);
    return true;
  } catch {
    return false;
  }
}

/**
 * Cuts the input into Blocks and writes them. Where they are cut depends on the input and the flushes alone, so the
 * bytes are the same whichever thread encodes each.
 */
export class BlockWriter implements Coder {
  readonly #index: IndexWriter;
  /** Chosen at the first step: a server opens many streams at once, and no time slice covers that. */
  #workers: Workers | undefined;
  #hasStarted = false;
  #plan: Plan;
  #spool = new Spool();
  #local: LocalBlock | undefined;
  #gathered: GatheredInput | undefined;

  constructor(plan: Plan, index: IndexWriter) {
    this.#plan = plan;
    this.#index = index;
  }

  get backlog(): Backlog {
    const gathered = { input: this.#gathered?.bytes.length ?? 0, output: 0 };
    return totalBacklog(gathered, this.#local?.backlog, this.#workers?.backlog);
  }

  /** True once a flush is complete. A finish is a full flush to it. */
  code(io: Buffers, action: Action): boolean {
    if (!this.#hasStarted) this.#workers = this.#prepareWorkers();
    this.#hasStarted = true;
    for (;;) {
      if (!this.#local) {
        if (this.#workers) {
          const isDone = this.#share(this.#workers, io, action);
          if (!this.#local) return isDone;
        } else if (inputLeft(io) === 0 && !this.#gathered) {
          return action !== "run";
        } else if (action === "run" && this.#holdsBack(io)) {
          return false;
        }
      }
      const local = this.#local ?? this.#startLocal();
      const isFlushed = local.code(io, action);
      if (!local.record) return isFlushed;
      this.#index.add(local.record);
      this.#local = undefined;
      if (inputLeft(io) > 0 && this.#plan.context.scheduler?.shouldPause()) return false;
    }
  }

  /** Hands the open Block to a worker as it is. False if Blocks are encoded on this thread. */
  endBlock(): boolean {
    if (!this.#workers || this.#local) return false;
    if (this.#gathered) this.#send(this.#workers, this.#gathered);
    return true;
  }

  /** Goes on with the options of another plan within the open Block, if that can be done. */
  tryUpdate(plan: Plan): boolean {
    const isUpdated = this.#local?.tryUpdate(plan) ?? false;
    if (isUpdated) this.#plan = plan;
    return isUpdated;
  }

  dispose(): void {
    this.#local?.dispose();
    this.#workers?.release();
  }

  #prepareWorkers(): Workers | undefined {
    const { chain, check, workers: threads, context } = this.#plan;
    const { scheduler } = context;
    if (threads === 0) return undefined;
    const plugins = [...chain.map(({ filter }) => filter), check];
    if (!scheduler?.canDelegate([encodeBlockTask, ...plugins])) return undefined;
    if (!canBeSent(this.#plan)) return undefined;
    const frame = (data: Uint8Array, reply: EncodeReply): Uint8Array[] => {
      const header = encodeBlockHeader(reply.filters, reply);
      this.#index.add(recordOf(header, reply, this.#plan));
      return [header, data, reply.trailer];
    };
    return new OrderedJobs({ scheduler, task: encodeBlockTask, plugins, threads, frame });
  }

  /** Gathers Blocks for the workers. One that would have no other beside it, or that is to be flushed, becomes local. */
  #share(workers: Workers, io: Buffers, action: Action): boolean {
    workers.deliver(io);
    while (inputLeft(io) > 0 && (this.#gathered || !workers.isFull)) {
      this.#gathered ??= workers.gather(this.#plan.blockSize);
      this.#gathered.take(io);
      if (inputLeft(io) > 0) this.#send(workers, this.#gathered);
    }
    const endsBlock = action === "full-flush" || action === "finish";
    if (this.#gathered && !workers.isEmpty && (this.#gathered.isFull || endsBlock)) this.#send(workers, this.#gathered);

    if (action === "run" && inputLeft(io) === 0) return false;
    if (!workers.isEmpty) {
      workers.wait(io);
      return false;
    }
    if (!this.#gathered) return true;
    // The memory of this thread's coder takes the place of the workers'.
    workers.release();
    this.#startLocal();
    return false;
  }

  /** Takes the start of a Block without making its coder, so that a server's many short streams do not each hold one. */
  #holdsBack(io: Buffers): boolean {
    const { blockSize, statesSizes, context } = this.#plan;
    const limit = Math.min(blockSize, MAX_HELD_SIZE);
    if (!context.scheduler || !statesSizes || (this.#gathered?.size ?? 0) + inputLeft(io) >= limit) return false;
    this.#gathered ??= new GatheredInput(limit);
    this.#gathered.take(io);
    return true;
  }

  #startLocal(): LocalBlock {
    this.#local = new LocalBlock(this.#plan, this.#spool, this.#gathered?.bytes);
    this.#gathered = undefined;
    return this.#local;
  }

  #send(workers: Workers, gathered: GatheredInput): void {
    const { chain, check } = this.#plan;
    workers.send(gathered, { filters: chain.map(({ dict }) => dict), checkId: check.id });
    this.#gathered = undefined;
    this.#spool = new Spool();
  }
}
