import { concatBytes, NO_BYTES } from "../../base/bytes.js";
import { defaultBlockSize } from "../../chain/block-size.js";
import { isSameChain } from "../../chain/pipeline.js";
import type { SearchScope } from "../../codec/search.js";
import {
  type Action,
  type Backlog,
  type Buffers,
  codeWithin,
  inputLeft,
  takeInput,
  totalBacklog,
} from "../../contract/coder.js";
import {
  type ContainerEncoder,
  type ContainerWith,
  type EncoderSettings,
  fixedFilters,
} from "../../contract/container.js";
import type { Chain } from "../../contract/link.js";
import type { Steps } from "../../threads/steps.js";
import { ChainChooser } from "./chooser.js";

/** Up to this size, a thorough search also tries every preset. */
export const SMALL_FILE_SIZE = 1 << 20;
export const FILE_START_SIZE = 4096;
/** Gathered input goes on in pieces, so that a coder that never pauses does not hold the event loop. */
const FEEDING_STEP = 256 << 10;

/** How much input one choice is made on: a Block of the size that the user or the filters want. */
export function gatheredSizeOf({ blockSize = Infinity, chain }: EncoderSettings): number {
  return blockSize === Infinity ? defaultBlockSize(chain) : blockSize;
}

/** Stands before a container's encoder. It holds back each Block until a chain has been chosen for it. */
export class SearchingEncoder implements ContainerEncoder {
  readonly #container: ContainerWith<"encoder">;
  readonly #settings: EncoderSettings;
  readonly #scope: SearchScope;
  readonly #chooser: ChainChooser;
  readonly #gatheredLimit: number;
  #inner: ContainerEncoder;
  #chain: Chain;
  /** Until the encoder has run, it can be replaced by one with another chain. */
  #hasRun = false;
  #fileStart: Uint8Array | undefined;
  #gathered: Uint8Array[] = [];
  #gatheredSize = 0;
  #search: Steps<Chain> | undefined;
  /** Input that the search was made on, and that the encoder has yet to take. */
  #searched: Uint8Array = NO_BYTES;
  /** How much more input belongs to the Block whose chain is chosen. */
  #decidedLeft = 0;
  /** The user's own chain, which ends the searching once what came before it is encoded. */
  #override: Chain | undefined;

  constructor(container: ContainerWith<"encoder">, settings: EncoderSettings, scope: SearchScope) {
    this.#container = container;
    this.#settings = settings;
    this.#scope = scope;
    this.#chooser = new ChainChooser(container, settings, scope);
    this.#gatheredLimit = gatheredSizeOf(settings);
    this.#chain = settings.chain;
    // Made now, so that wrong options fail now.
    this.#inner = container.encoder.create(settings);
  }

  get backlog(): Backlog {
    return totalBacklog(this.#inner.backlog, { input: this.#gatheredSize + this.#searched.length, output: 0 });
  }

  code(io: Buffers, action: Action): boolean {
    for (;;) {
      if (this.#search && !this.#continueSearch(this.#search)) return false;
      if (this.#searched.length > 0 && !this.#feedSearched(io)) return false;
      if (this.#override && this.#gatheredSize === 0) {
        this.#adopt(this.#override);
        this.#override = undefined;
        this.#decidedLeft = Infinity;
      }
      if (this.#decidedLeft > 0) {
        const isDone = this.#passOn(io, action);
        if (isDone || this.#decidedLeft > 0) return isDone;
      } else if (!this.#gather(io, action)) {
        // Before the first choice nothing may be written. After it, workers may have Blocks to deliver.
        return (action !== "run" || this.#hasRun) && this.#passOn(io, action);
      }
    }
  }

  updateFilters(chain: Chain): void {
    if (!this.#inner.updateFilters) throw fixedFilters(this.#container);
    this.#override = chain;
  }

  dispose(): void {
    this.#search?.return([]);
    this.#inner.dispose?.();
  }

  /** Takes input, and starts the search once the Block is full or can wait no longer. False if it has not. */
  #gather(io: Buffers, action: Action): boolean {
    const part = this.#override ? NO_BYTES : takeInput(io, this.#gatheredLimit - this.#gatheredSize);
    if (part.length > 0) this.#gathered.push(new Uint8Array(part));
    this.#gatheredSize += part.length;
    // A full Block waits for the next byte, which tells whether it is the last.
    const mustDecide = inputLeft(io) > 0 || action !== "run" || this.#override !== undefined;
    if (this.#gatheredSize === 0 || !mustDecide) return false;

    const block = concatBytes(this.#gathered.splice(0));
    const isAll = !this.#fileStart && action === "finish" && inputLeft(io) === 0;
    this.#fileStart ??= block.slice(0, FILE_START_SIZE);
    const specimen = { block, fileStart: this.#fileStart, isThorough: this.#scope.isThorough };
    this.#search = this.#chooser.choose(specimen, isAll && block.length <= SMALL_FILE_SIZE);
    this.#searched = block;
    this.#gatheredSize = 0;
    return true;
  }

  #continueSearch(search: Steps<Chain>): boolean {
    let next = search.next();
    for (; !next.done; next = search.next()) if (this.#settings.scheduler?.shouldPause()) return false;
    this.#search = undefined;
    this.#adopt(next.value);
    const hasBlocks = this.#inner.updateFilters && this.#settings.blockSize !== Infinity;
    this.#decidedLeft = hasBlocks ? this.#gatheredLimit - this.#searched.length : Infinity;
    return true;
  }

  #adopt(chain: Chain): void {
    if (isSameChain(chain, this.#chain)) return;
    this.#chain = chain;
    if (this.#hasRun) {
      this.#inner.updateFilters?.(chain);
    } else {
      this.#inner.dispose?.();
      this.#inner = this.#container.encoder.create({ ...this.#settings, chain });
    }
  }

  #feedSearched(io: Buffers): boolean {
    this.#hasRun = true;
    while (this.#searched.length > 0) {
      const own = { input: this.#searched, inputPos: 0, output: io.output, outputPos: io.outputPos };
      codeWithin(this.#inner, own, "run", FEEDING_STEP, Infinity);
      const hasMoved = own.inputPos > 0 || own.outputPos > io.outputPos;
      this.#searched = this.#searched.subarray(own.inputPos);
      io.outputPos = own.outputPos;
      if (!hasMoved || this.#settings.scheduler?.shouldPause()) return false;
    }
    this.#searched = NO_BYTES;
    return true;
  }

  #passOn(io: Buffers, action: Action): boolean {
    const start = io.inputPos;
    this.#hasRun = true;
    const isDone = codeWithin(this.#inner, io, action, this.#decidedLeft, Infinity);
    this.#decidedLeft -= io.inputPos - start;
    if (isDone && action === "full-flush" && this.#decidedLeft !== Infinity) this.#decidedLeft = 0;
    return isDone;
  }
}
