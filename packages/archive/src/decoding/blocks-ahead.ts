import {
  type Chain,
  chainFault,
  chainMemusage,
  containerSettings,
  isWorthWorkers,
  type JobReply,
  LzmaError,
  NO_BYTES,
  OrderedJobs,
  Scheduler,
  threadMemusage,
} from "@xzkit/core";
import { ChunkReader } from "../bytes/byte-reader.js";
import type { Chunks } from "../bytes/chunks.js";
import type { Block, Coding, PackedData } from "../contract/block.js";
import type { ReadContext } from "../contract/context.js";
import { type BlockPlan, inputChunks, planBlock } from "./block-plan.js";
import { type BlockRequest, blockTask } from "./block-task.js";
import { checkedChunks } from "./crc.js";
import { chainFor } from "./filter-method.js";
import { findFilter } from "./lookup.js";

/** A smaller block costs about as much to hand over as to decode. A larger one is held whole too long, and has parts. */
const MIN_BLOCK_SIZE = 32 << 10;
const MAX_BLOCK_SIZE = 96 << 20;
/** Less than this in all is decoded before a worker has started. */
const MIN_TOTAL_SIZE = 4 << 20;
const CHUNK_SIZE = 256 << 10;

/** A block whose last coders are filters in a row. `input` feeds the first of them: packed data, or a cipher. */
interface Candidate {
  readonly block: Block;
  readonly chain: Chain;
  readonly input: Coding | PackedData;
}

function candidateOf(block: Block, { registry }: ReadContext): Candidate | undefined {
  const chain: Chain[number][] = [];
  let input: Coding | PackedData = block.coding();
  while ("method" in input && input.inputs.length === 1 && input.size === block.size) {
    const filter = findFilter(input.method, registry);
    if (!filter) break;
    chain.push(...chainFor(filter, input, registry));
    input = input.inputs[0] as Coding | PackedData;
    if (filter.role === "compressor") break;
  }
  const isWorthIt = input.size <= MAX_BLOCK_SIZE && isWorthWorkers(input.size, block.size, Infinity);
  return isWorthIt && !chainFault(chain) ? { block, chain, input } : undefined;
}

/**
 * Has workers decode the blocks that an extraction or an iteration will come to. The first stays on this thread, which has nothing else
 * to do yet. After any failure the rest do too, so the bytes and the errors are always those of one thread.
 */
export class BlocksAhead {
  readonly #context: ReadContext;
  readonly #scheduler: Scheduler;
  readonly #jobs: OrderedJobs<BlockRequest, JobReply>;
  /** In reverse, so that the next is last. */
  readonly #unsent: Candidate[];
  readonly #sent: Block[] = [];
  readonly #expected: ReadonlySet<Block>;
  #isClosed = false;

  private constructor(candidates: Candidate[], threads: number, scheduler: Scheduler, context: ReadContext) {
    const plugins = [...new Set(candidates.flatMap(({ chain }) => chain.map(({ filter }) => filter)))];
    this.#context = context;
    this.#scheduler = scheduler;
    this.#jobs = new OrderedJobs({ scheduler, task: blockTask, plugins, threads });
    this.#expected = new Set(candidates.map(({ block }) => block));
    this.#unsent = candidates.reverse();
  }

  /** For the blocks that will be read to their ends, in order. Undefined where workers would gain nothing. */
  static async of(blocks: readonly Block[], context: ReadContext): Promise<BlocksAhead | undefined> {
    const { registry, options } = context;
    const scheduler = new Scheduler(registry, options.signal);
    const { threads = 1, memoryBudget = 0 } = containerSettings(
      { ...options, registry },
      scheduler,
      scheduler.hasWorkers,
    );
    const candidates: Candidate[] = [];
    let perThread = 0;
    for (const block of threads > 1 ? blocks.slice(1) : []) {
      if (block.size < MIN_BLOCK_SIZE || block.size > MAX_BLOCK_SIZE) continue;
      await context.breathe();
      const candidate = unlessRefused(() => candidateOf(block, context));
      if (!candidate || !scheduler.canDelegate([blockTask, ...candidate.chain.map(({ filter }) => filter)])) continue;
      const memusage = threadMemusage(chainMemusage(candidate.chain, "decoder"), candidate.input.size, block.size);
      // Half the budget is left for the blocks of this thread.
      if (memusage > memoryBudget / 2) continue;
      perThread = Math.max(perThread, memusage);
      candidates.push(candidate);
    }
    if (candidates.reduce((total, { block }) => total + block.size, 0) < MIN_TOTAL_SIZE) return undefined;
    return new BlocksAhead(candidates, Math.min(threads, Math.floor(memoryBudget / 2 / perThread)), scheduler, context);
  }

  /** To be called for each block as its turn comes. It gives the plan for one that a worker has. */
  async planFor(block: Block): Promise<BlockPlan | undefined> {
    const isNext = (): boolean => this.#sent[0] === block;
    // An earlier block has been passed over, or left before its end.
    if (this.#expected.has(block) && (this.#sent[0] ?? this.#unsent.at(-1)?.block) !== block) this.close();
    await this.start();
    if (!isNext()) return undefined;
    const here = await planBlock(block, this.#context);
    return {
      ...here,
      start: () => checkedChunks(this.#chunks(block, here), block, "Its block", this.#context.registry),
    };
  }

  close(): void {
    this.#isClosed = true;
    this.#jobs.release();
    this.#unsent.length = 0;
    this.#sent.length = 0;
  }

  /** Hands the workers as many blocks as they have room for. */
  async start(): Promise<void> {
    try {
      while (this.#unsent.length > 0 && !this.#jobs.isFull) {
        const { block, chain, input } = this.#unsent.pop() as Candidate;
        const gathered = this.#jobs.gather(input.size);
        for await (const chunk of await inputChunks(input, this.#context)) {
          gathered.take({ input: chunk, inputPos: 0, output: NO_BYTES, outputPos: 0 });
        }
        if (this.#isClosed) return;
        this.#jobs.send(gathered, { filters: chain.map(({ dict }) => dict), size: block.size });
        this.#sent.push(block);
      }
    } catch {
      // The failure shows again when that block's turn has come.
      this.#unsent.length = 0;
    }
  }

  async *#chunks(block: Block, here: BlockPlan): Chunks {
    let position = 0;
    while (position < block.size) {
      const output = await this.#receive(Math.min(CHUNK_SIZE, block.size - position));
      if (!output) break;
      position += output.length;
      if (position === block.size) this.#sent.shift();
      yield output;
    }
    if (position === block.size) return;
    const again = new ChunkReader(here.start());
    try {
      await again.skipTo(position);
      yield* again.chunksTo(Infinity);
    } finally {
      await again.close();
    }
  }

  /** Undefined if the job has failed. */
  async #receive(size: number): Promise<Uint8Array | undefined> {
    const io = { input: NO_BYTES, inputPos: 0, output: new Uint8Array(size), outputPos: 0 };
    while (this.#sent.length > 0) {
      try {
        this.#jobs.deliver(io);
      } catch {
        // It may be the next job that has failed, but that is not worth telling apart.
        this.close();
        break;
      }
      if (io.outputPos === size) return io.output;
      await this.#scheduler.replyComesBefore();
    }
    return undefined;
  }
}

function unlessRefused<Result>(find: () => Result): Result | undefined {
  try {
    return find();
  } catch (error) {
    if (error instanceof LzmaError) return undefined;
    throw error;
  }
}
