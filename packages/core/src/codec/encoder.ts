import { blaming, LzmaError } from "../base/errors.js";
import { GuardedCoder } from "../chain/guard.js";
import { enforceMemlimit } from "../chain/memusage.js";
import { resolveChain } from "../chain/resolve.js";
import { type Action, type Backlog, type Buffers, type Coder, inputLeft, type Progress } from "../contract/coder.js";
import { type Container, type ContainerEncoder, type EncoderSettings, fixedFilters } from "../contract/container.js";
import type { FilterChain, FilterIds } from "../contract/filter.js";
import type { Scheduler } from "../threads/scheduler.js";
import { encodingMemusage } from "./memusage.js";
import type { CheckedOptions } from "./options.js";
import type { ChainSearch } from "./search.js";
import { containerSettings, encoderSettings, writerNamed } from "./settings.js";
import { SupervisedCoder } from "./supervised.js";

/** A coder that compresses. */
export interface Encoder extends Coder, Readonly<Progress> {
  /**
   * Uses another chain for the data that follows. Right after a sync flush, options that can change mid-stream do so;
   * for anything else .xz starts a new Block, and other formats throw.
   */
  updateFilters<const Ids extends FilterIds>(filters: FilterChain<Ids>): void;
  /** Frees the encoder. It does so by itself when it ends or fails. */
  dispose(): void;
}

export class FormatEncoder extends SupervisedCoder implements Encoder {
  readonly #container: Container;
  readonly #chainSearch: ChainSearch;
  readonly #settings: EncoderSettings;
  readonly #coder: GuardedCoder<ContainerEncoder>;
  /** A flush or finish that has begun and is not complete. */
  #unfinished: Action | undefined;

  constructor(options: CheckedOptions, chainSearch: ChainSearch, scheduler?: Scheduler, inputSize?: number) {
    super(options);
    const container = writerNamed(options.registry, options.format);
    const common = containerSettings(options, scheduler, scheduler?.hasWorkers ?? false);
    const settings = encoderSettings(container, options, common, inputSize);
    this.#container = container;
    this.#chainSearch = chainSearch;
    this.#settings = settings;
    this.#enforceMemlimit(settings);
    const { search } = options;
    const create = (): ContainerEncoder =>
      search ? chainSearch.create(container, settings, search) : container.encoder.create(settings);
    this.#coder = new GuardedCoder(create, `the format ${container.name}`, "encoder", scheduler);
  }

  override get backlog(): Backlog | undefined {
    return this.#coder.backlog;
  }

  updateFilters(filters: unknown): void {
    this.throwIfFailed();
    if (this.#unfinished || this.hasEnded) {
      throw new LzmaError("USAGE", "Filters cannot change during a flush or after the end");
    }
    const chain = resolveChain(filters, this.options.registry);
    this.#enforceMemlimit({ ...this.#settings, chain });
    const { inner } = this.#coder;
    if (!inner.updateFilters) throw fixedFilters(this.#container);
    blaming("OPTIONS", `The format ${this.#container.name} could not take new filters`, () =>
      inner.updateFilters?.(chain),
    );
  }

  /** Ends the Block if that can be done without waiting for it, and says whether it could. */
  endBlock(): boolean {
    const blame = `The format ${this.#container.name} could not end its Block`;
    return blaming("USAGE", blame, () => this.#coder.inner.endBlock?.() === true);
  }

  protected step(io: Buffers, action: Action): boolean {
    if (this.hasEnded) {
      if (inputLeft(io) > 0) throw new LzmaError("USAGE", "The stream is finished, and takes no more input");
      return true;
    }
    if (this.#unfinished && action !== this.#unfinished) {
      throw new LzmaError("USAGE", `Repeat "${this.#unfinished}" until code() returns true; got "${action}"`);
    }
    const isDone = this.#coder.code(io, action);
    this.#unfinished = isDone || action === "run" ? undefined : action;
    this.hasEnded = isDone && action === "finish";
    return isDone;
  }

  protected afterStep(error: unknown): unknown {
    return error;
  }

  protected release(): void {
    this.#coder.dispose();
  }

  #enforceMemlimit(settings: EncoderSettings): void {
    if (settings.memlimit === Infinity) return;
    const needed = encodingMemusage(
      this.#container,
      { ...settings, threads: 1 },
      this.#chainSearch,
      this.options.search,
    );
    enforceMemlimit("The chain", "encoder", needed, settings.memlimit);
  }
}
