import {
  type ChunkSource,
  type Container,
  type ContainerSettings,
  chainMemusage,
  compressChunks,
  concatBytes,
  containerSettings,
  type EncodeStreamRequest,
  encodeStreamTask,
  GatheredInput,
  type JobReply,
  NO_BYTES,
  OrderedJobs,
  type Progress,
  resolveChain,
  Scheduler,
  threadMemusage,
  workersWithin,
} from "@xzkit/core";
import type { Chunks } from "../bytes/chunks.js";
import type { WriteContext } from "../contract/format.js";
import { loadCoders } from "../contract/loading.js";
import type { Packing } from "./part.js";

/** A smaller piece costs about as much to hand over as to encode. */
const MIN_WORKER_PIECE = 16 << 10;
/** Less than this is done before a worker has started. */
const MIN_WORKER_TOTAL = 1 << 20;
/** A piece with more than this of a thread's share of the work makes better use of the threads within its chain. */
const MAX_SHARE = 1.25;
/** How much output of this thread may wait behind a worker's, with what a piece takes beside its bytes. */
const MAX_WAITING_SIZE = 32 << 20;
const PIECE_OVERHEAD = 4 << 10;

type Workers = OrderedJobs<EncodeStreamRequest, JobReply>;

interface Piece<Tag> {
  readonly tag: Tag;
  output?: Uint8Array;
}

/** Compresses pieces, each on a worker or on this thread, and gives them back in order. The bytes are the same either way. */
export class PieceQueue<Tag> {
  readonly #context: WriteContext;
  readonly #scheduler: Scheduler;
  readonly #settings: ContainerSettings;
  readonly #pieces: Piece<Tag>[] = [];
  readonly #delegated: Piece<Tag>[] = [];
  #workers: Workers | undefined;
  #waitingSize = 0;
  /** The input that has gone to workers, or has been worked on here. */
  #taken = 0;
  #reported = 0;

  constructor(context: WriteContext) {
    const { registry, options } = context;
    this.#context = context;
    this.#scheduler = new Scheduler(registry, options.signal);
    this.#settings = containerSettings({ ...options, registry }, this.#scheduler, this.#scheduler.hasWorkers);
  }

  gather(limit: number): GatheredInput {
    return this.#workers?.gather(limit) ?? new GatheredInput(limit);
  }

  async add(tag: Tag, input: GatheredInput, packing: Packing | undefined): Promise<void> {
    const piece: Piece<Tag> = { tag };
    const workers = packing && this.#workersFor(input.size, packing);
    this.#pieces.push(piece);
    if (workers) {
      this.#taken += input.size;
      this.#delegated.push(piece);
      workers.send(input, packing);
      return;
    }
    const chunks: Uint8Array[] = [];
    for await (const chunk of this.encodeHere([input.bytes], packing, input.size)) chunks.push(chunk);
    piece.output = chunks.length === 1 ? (chunks[0] as Uint8Array) : concatBytes(chunks);
    this.#waitingSize += piece.output.length + PIECE_OVERHEAD;
  }

  /** Compresses data on this thread as it comes, outside the queue. */
  async *encodeHere(data: ChunkSource<Uint8Array>, packing: Packing | undefined, inputSize?: number): Chunks {
    const start = this.#taken;
    const onProgress = ({ bytesIn }: Pick<Progress, "bytesIn">): void => {
      this.#taken = start + bytesIn;
      this.#report();
    };
    const { threads, memlimit, signal } = this.#context.options;
    const { registry } = this.#context;
    if (packing) {
      const filters = resolveChain(packing.filters, registry).map(({ filter }) => filter);
      await loadCoders([registry.findContainer(packing.format), ...filters], "encoder");
      return yield* compressChunks(data, { ...packing, registry, threads, memlimit, signal, inputSize, onProgress });
    }
    let bytesIn = 0;
    for await (const chunk of data) {
      bytesIn += chunk.length;
      onProgress({ bytesIn });
      yield chunk;
    }
  }

  /** The pieces that are ready. It waits for as many more as makes room for another, or with `isAll` for all. */
  async *take(isAll: boolean): AsyncGenerator<{ tag: Tag; output: Uint8Array }, void> {
    for (let piece = this.#pieces[0]; piece; piece = this.#pieces[0]) {
      this.#workers?.deliver({ input: NO_BYTES, inputPos: 0, output: NO_BYTES, outputPos: 0 });
      const { tag, output } = piece;
      if (output) {
        this.#pieces.shift();
        this.#waitingSize -= output.length + PIECE_OVERHEAD;
        yield { tag, output };
      } else if (isAll || this.#workers?.isFull || this.#waitingSize > MAX_WAITING_SIZE) {
        await this.#scheduler.replyComesBefore();
        this.#report();
      } else {
        return;
      }
    }
  }

  release(): void {
    this.#workers?.release();
  }

  #report(): void {
    this.#reported = Math.max(this.#reported, this.#taken - (this.#workers?.backlog.input ?? 0));
    this.#context.report(this.#reported);
  }

  #workersFor(size: number, { format, filters }: Packing): Workers | undefined {
    const { registry, totalSize = Infinity } = this.#context;
    const { threads = 1 } = this.#settings;
    const seen = this.#context.totalSize ?? this.#taken + size;
    const workLeft = totalSize - this.#taken + (this.#workers?.backlog.input ?? 0);
    if (threads < 2 || size < MIN_WORKER_PIECE || seen < MIN_WORKER_TOTAL) return undefined;
    if (size > MIN_WORKER_TOTAL && size > (MAX_SHARE * workLeft) / threads) return undefined;

    const chain = resolveChain(filters, registry);
    const container = format === "raw" ? [] : [registry.findContainer(format) as Container];
    const plugins = chain.map(({ filter }) => filter);
    const count = workersWithin(this.#settings, threadMemusage(chainMemusage(chain, "encoder"), size, size));
    if (count === 0 || !this.#scheduler.canDelegate([encodeStreamTask, ...plugins, ...container])) return undefined;
    const setup = this.#workers?.setup;
    if (setup && count >= setup.threads && plugins.every((plugin) => setup.plugins.includes(plugin)))
      return this.#workers;
    if (this.#workers?.isEmpty === false) return undefined;
    this.#workers?.release();
    this.#workers = new OrderedJobs({
      scheduler: this.#scheduler,
      task: encodeStreamTask,
      plugins,
      threads: count,
      frame: (output) => this.#keep(output),
    });
    return this.#workers;
  }

  /** A copy, since the buffer goes to the next job. */
  #keep(output: Uint8Array): Uint8Array[] {
    (this.#delegated.shift() as Piece<Tag>).output = output.slice();
    this.#waitingSize += output.length + PIECE_OVERHEAD;
    return [];
  }
}
