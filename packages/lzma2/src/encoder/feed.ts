import { type Action, type Buffers, type CoderContext, inputLeft, takeInput } from "@xzkit/core";
import { type Batch, configureSearch, type Finder, LocalFinder, prepareNearTables, selectBatch } from "./finder.js";
import { finderTask } from "./finder-task.js";
import { BATCH_SIZE, type EncoderKernel } from "./kernel.js";
import { type MemoryPlan, planMemory } from "./memory-plan.js";
import { checkFits, encoderMemory } from "./memusage.js";
import { RemoteFinder } from "./remote-finder.js";
import type { Search } from "./search.js";
import type { Window } from "./window.js";

/** The parser's longest step: a match, a literal and another match. */
const LOOKAHEAD = 2 * 273 + 1;
/** Less input than this is encoded before a worker has started. */
const MIN_REMOTE_INPUT = 512 << 10;

/**
 * Takes input into the window, cuts it into batches and has their matches found. Where batches fall, how far they see
 * and how large the tables are depend only on the data and its flushes, and so does the output.
 */
export class Feed {
  readonly #kernel: EncoderKernel;
  readonly #window: Window;
  readonly #search: Search;
  readonly #literalBits: number;
  readonly #context: CoderContext;
  /** Made once a dictionary's worth of input, a flush or the end has come. */
  #started: { plan: MemoryPlan; finder: Finder } | undefined;
  readonly #announced: Batch[] = [];
  #announcedEnd = 0;
  #current: Batch = { start: 0, end: 0, dataEnd: 0 };

  constructor(kernel: EncoderKernel, window: Window, search: Search, literalBits: number, context: CoderContext) {
    this.#kernel = kernel;
    this.#window = window;
    this.#search = search;
    this.#literalBits = literalBits;
    this.#context = context;
    configureSearch(kernel, search);
  }

  /** Readies the kernel to encode at `position`. False if that must wait for input or a worker, or all is encoded. */
  prepare(position: number, io: Buffers, action: Action): boolean {
    const window = this.#window;
    this.#take(io);
    const isComplete = action !== "run" && inputLeft(io) === 0;
    if (!this.#started) {
      if (window.room > 0 && (!isComplete || window.end === position)) return false;
      this.#started = this.#start(window.room > 0 && action === "finish" ? window.end : Infinity, position);
      return this.prepare(position, io, action);
    }

    const { plan, finder } = this.#started;
    this.#announce(finder, isComplete);
    while (position >= this.#current.end) {
      const batch = this.#announced[0];
      if (!batch) return inputLeft(io) > 0 && this.prepare(position, io, action);
      if (!finder.load(batch)) {
        if (action !== "run" || inputLeft(io) > 0) this.#context.scheduler?.pauseForReply();
        return false;
      }
      this.#current = batch;
      this.#announced.shift();
      this.#announce(finder, isComplete);
    }
    selectBatch(this.#kernel, window, plan, this.#current);
    return true;
  }

  get batchEnd(): number {
    return this.#current.end;
  }

  /** Whether every position that has come is searched, so that a flush leaves nothing under way. */
  get isIdle(): boolean {
    return !this.#started || this.#current.end === this.#window.end;
  }

  dispose(): void {
    this.#started?.finder.dispose();
  }

  #take(io: Buffers): void {
    const window = this.#window;
    if (inputLeft(io) === 0) return;
    if (!this.#started) {
      checkFits(this.#search, this.#literalBits, window.end + inputLeft(io));
    } else if (window.room === 0 && window.end - this.#announcedEnd < BATCH_SIZE + LOOKAHEAD) {
      this.#started.finder.rebase(window.dropBefore(this.#current.start - this.#started.plan.history));
    }
    window.append(takeInput(io, window.room));
  }

  #announce(finder: Finder, isComplete: boolean): void {
    const available = this.#window.end;
    while (this.#announced.length < finder.foresight) {
      const start = this.#announcedEnd;
      const wanted = start + BATCH_SIZE + LOOKAHEAD;
      if (start === available || (wanted > available && !isComplete)) return;
      const batch = { start, end: Math.min(start + BATCH_SIZE, available), dataEnd: Math.min(wanted, available) };
      finder.announce(batch);
      this.#announced.push(batch);
      this.#announcedEnd = batch.end;
    }
  }

  #start(inputSize: number, presetSize: number): { plan: MemoryPlan; finder: Finder } {
    const window = this.#window;
    const search = this.#search;
    const { scheduler, threads = 1, memoryBudget = Infinity } = this.#context;
    checkFits(search, this.#literalBits, inputSize);
    const plan = planMemory(search, inputSize);
    window.capacity = plan.windowSize;
    prepareNearTables(this.#kernel, window, plan);
    const isWorthAThread = threads > 1 && search.structure.searchesAhead && window.end >= MIN_REMOTE_INPUT;
    if (isWorthAThread && scheduler?.canDelegate([finderTask])) {
      if (encoderMemory(search, this.#literalBits, inputSize, 2) <= memoryBudget) {
        return { plan, finder: new RemoteFinder(this.#kernel, window, search, plan, scheduler, threads) };
      }
    }
    return { plan, finder: new LocalFinder(this.#kernel, window, plan, presetSize) };
  }
}
