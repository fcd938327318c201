import { equalBytes } from "../base/bytes.js";
import { blaming, LzmaError } from "../base/errors.js";
import type { Action, Backlog, Buffers, Coder, Side } from "../contract/coder.js";
import type { CoderContext, FilterEncoder } from "../contract/filter.js";
import type { Chain } from "../contract/link.js";
import { GuardedCoder } from "./guard.js";
import { JoinedCoder } from "./joined.js";
import { halfOf } from "./resolve.js";

type Stage = GuardedCoder<FilterEncoder<unknown>>;

function createStages(chain: Chain, side: Side, context: CoderContext): Stage[] {
  const stages: Stage[] = [];
  try {
    for (const { filter, options } of chain) {
      const create = (): Coder => halfOf(filter, side).create(options, context);
      stages.push(new GuardedCoder(create, `the filter ${filter.name}`, side, context.scheduler));
    }
  } catch (error) {
    for (const stage of stages) stage.dispose();
    throw error;
  }
  return stages;
}

/** Data passes the stages of a decoder from the last to the first. */
function join(stages: Coder[], side: Side, { scheduler }: CoderContext): Coder {
  const link = (first: Coder, second: Coder): Coder => new JoinedCoder(first, second, side === "decoder", scheduler);
  return side === "decoder" ? stages.reduceRight(link) : stages.reduce(link);
}

function isSameValue(a: unknown, b: unknown): boolean {
  if (a instanceof Uint8Array && b instanceof Uint8Array) return equalBytes(a, b);
  if (typeof a !== "object" || typeof b !== "object" || !a || !b) return a === b;
  const keys = [...Object.keys(a), ...Object.keys(b)];
  return keys.every((key) => isSameValue(Reflect.get(a, key), Reflect.get(b, key)));
}

function hasSameFilters(a: Chain, b: Chain): boolean {
  return a.length === b.length && a.every(({ filter }, index) => filter === b[index]?.filter);
}

export function isSameChain(a: Chain, b: Chain): boolean {
  return hasSameFilters(a, b) && a.every(({ options }, index) => isSameValue(options, b[index]?.options));
}

/** Makes one coder that decodes raw data through a whole chain. */
export function createChainDecoder(chain: Chain, context: CoderContext): Coder {
  const create = (): Coder => join(createStages(chain, "decoder", context), "decoder", context);
  const { gate } = context;
  if (!gate?.isPaused) return create();
  let coder: Coder | undefined;
  return {
    code(io, action) {
      if (!gate.isPaused) coder ??= create();
      return coder?.code(io, action) ?? false;
    },
    dispose: () => coder?.dispose?.(),
  };
}

/** One coder that encodes raw data through a whole chain. Both kinds of flush are a sync flush to it. */
export class ChainEncoder implements Coder {
  /** The name of a filter that cannot flush, if the chain has one. */
  readonly unflushable: string | undefined;
  readonly #stages: Stage[];
  readonly #coder: Coder;
  #chain: Chain;
  #isFlushed = true;

  constructor(chain: Chain, context: CoderContext) {
    this.#chain = chain;
    this.#stages = createStages(chain, "encoder", context);
    this.#coder = join(this.#stages, "encoder", context);
    this.unflushable = chain.find((_, index) => this.#stages[index]?.inner.canSyncFlush === false)?.filter.name;
  }

  /** What the filters hold back. */
  get backlog(): Backlog | undefined {
    return this.#coder.backlog;
  }

  /** One step, as {@link Coder.code} defines it. */
  code(io: Buffers, action: Action): boolean {
    const isFlush = action === "sync-flush" || action === "full-flush";
    if (isFlush && this.unflushable) {
      throw new LzmaError("UNSUPPORTED", `The filter ${this.unflushable} cannot flush before the end of its stream`);
    }
    const start = io.inputPos;
    const isDone = this.#coder.code(io, isFlush ? "sync-flush" : action);
    this.#isFlushed = isDone || (this.#isFlushed && io.inputPos === start);
    return isDone;
  }

  /** Switches to the options of `chain` within the stream. Returns why that cannot be done, or undefined once it is. */
  tryUpdate(chain: Chain): string | undefined {
    const current = this.#chain;
    if (!hasSameFilters(chain, current)) {
      return "the filters themselves cannot change within a stream, only their options";
    }
    if (!this.#isFlushed) return "options can change only right after a flush";
    for (const [index, { filter, options }] of chain.entries()) {
      if (isSameValue(options, current[index]?.options)) continue;
      const update = (): boolean | undefined => this.#stages[index]?.inner.update?.(options);
      if (!blaming("OPTIONS", `The filter ${filter.name} could not take new options`, update)) {
        return `these options of ${filter.name} cannot change within a stream`;
      }
    }
    this.#chain = chain;
    return undefined;
  }

  /** Frees every filter's coder. */
  dispose(): void {
    this.#coder.dispose?.();
  }
}
