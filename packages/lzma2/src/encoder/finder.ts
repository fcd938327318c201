import type { EncoderKernel } from "./kernel.js";
import type { MemoryPlan } from "./memory-plan.js";
import type { Search } from "./search.js";
import type { Window } from "./window.js";

/** Positions that are searched together, and the end of the data that their matches may cover. */
export interface Batch {
  start: number;
  end: number;
  dataEnd: number;
}

/** Fills the kernel's match lists, batch after batch. */
export interface Finder {
  /** How many batches it likes to know of at once. */
  readonly foresight: number;
  /** Announces the next batch. Its data is in the window. */
  announce(batch: Batch): void;
  /** Makes the lists of the oldest announced batch. False if they have not come yet. */
  load(batch: Batch): boolean;
  /** Follows the window, which has moved down by `shift`. */
  rebase(shift: number): void;
  dispose(): void;
}

/** Tells the kernel how to search. The parser needs it as much as the finder. */
export function configureSearch({ exports }: EncoderKernel, search: Search): void {
  const { dictionarySize, niceLength, depth, hashedBytes, structure } = search;
  exports.setSearch(dictionarySize, niceLength, depth, hashedBytes, structure.code);
}

/** Makes the tables for short matches, which the parser's thread keeps. They come first after the window. */
export function prepareNearTables(kernel: EncoderKernel, window: Window, { nearBits, nearSize }: MemoryPlan): void {
  kernel.bytes.fill(0, window.limit, window.limit + nearSize);
  kernel.reserve(window.limit + nearSize);
  kernel.exports.setNearTables(window.start, window.limit, nearBits);
}

/** Points the kernel at a batch. Any move of the window undoes it. */
export function selectBatch({ exports }: EncoderKernel, window: Window, plan: MemoryPlan, batch: Batch): void {
  const ringOrigin = batch.end - 1 - ((batch.end - 1) % plan.ringSize);
  const { start, end, dataEnd } = batch;
  exports.setBatch(
    start,
    window.addressOf(start),
    window.addressOf(end),
    window.addressOf(dataEnd),
    window.addressOf(ringOrigin),
  );
}

/** Finds matches on this thread, with tables after the window. */
export class LocalFinder implements Finder {
  readonly foresight = 1;
  readonly #kernel: EncoderKernel;
  readonly #window: Window;
  readonly #plan: MemoryPlan;
  readonly #presetSize: number;

  constructor(kernel: EncoderKernel, window: Window, plan: MemoryPlan, presetSize = 0) {
    this.#presetSize = presetSize;
    this.#kernel = kernel;
    this.#window = window;
    this.#plan = plan;
    const heads = window.limit + plan.nearSize;
    const links = heads + plan.headsSize;
    // Only memory that has been used needs clearing, and links are written before they are read.
    kernel.bytes.fill(0, heads, links);
    kernel.reserve(links + plan.linksSize);
    kernel.exports.setMainTables(heads, plan.headBits, links, plan.ringSize);
    kernel.exports.resetEntered();
  }

  announce(): void {}

  load(batch: Batch): boolean {
    selectBatch(this.#kernel, this.#window, this.#plan, batch);
    const { exports } = this.#kernel;
    const presetEnd = Math.min(batch.end, this.#presetSize);
    if (this.#plan.structure.searchesAhead) exports.searchTrees();
    // The other structures fill as the parser goes, but it never visits the preset dictionary.
    else if (batch.start < presetEnd) exports.enterUpTo(this.#window.addressOf(presetEnd));
    return true;
  }

  rebase(shift: number): void {
    const { structure, nearSize, headsSize, linksSize } = this.#plan;
    const heads = this.#window.limit + nearSize;
    this.#kernel.exports.rebase(heads, structure.holdsAddresses ? heads + headsSize + linksSize : heads, shift);
  }

  dispose(): void {}
}
