import {
  type Buffers,
  type Chain,
  type Coder,
  chainMemusage,
  containerSettings,
  createChainDecoder,
  type Filter,
  LzmaError,
  linkFromProperties,
  NO_BYTES,
  type Registry,
  resolveChain,
  Scheduler,
} from "@xzkit/core";
import type { ByteReader } from "../bytes/byte-reader.js";
import { breathe } from "../bytes/waiting.js";
import type { Coding, MethodCall } from "../contract/block.js";
import { loadCoders } from "../contract/loading.js";
import type { Method, MethodRequest } from "../contract/method.js";

/** The output of one step: large enough to spread the cost of a promise, small enough to stay in the cache. */
const CHUNK_SIZE = 256 << 10;

/** A synchronous decoder, as a method runs it. */
export interface CoderRun extends Pick<MethodCall, "isConcatenated" | "mayLackEnd"> {
  /** Makes the coder for one stream. */
  create(scheduler: Scheduler): Coder;
}

/** `fullAt` is the position in the output at which data that stops there is whole. */
function step(coder: Coder, input: ByteReader, io: Buffers, fullAt: number | undefined): boolean {
  io.input = input.bytes;
  io.inputPos = input.at;
  try {
    return coder.code(io, input.left === input.atHand ? "finish" : "run");
  } catch (cause) {
    if (!(cause instanceof LzmaError) || cause.code !== "TRUNCATED") throw cause;
    if (io.outputPos === fullAt) return true;
    // The whole stream is there, so one that seems cut short is damaged.
    throw new LzmaError("CORRUPT", cause.reason, { cause });
  } finally {
    input.at = io.inputPos;
  }
}

/** Runs a coder over a method's input. What comes before a fault is handed on first, since it may hold whole entries. */
export async function* codedChunks(
  { create, isConcatenated, mayLackEnd }: CoderRun,
  input: ByteReader,
  { size, context }: MethodRequest,
): AsyncGenerator<Uint8Array, void> {
  const scheduler = new Scheduler(context.registry, context.options.signal);
  let coder = create(scheduler);
  try {
    for (let left = size, hasEnded = false; !hasEnded && left >= 0; ) {
      // The last chunk has a byte to spare, so that the coder runs on to its end or shows that it has more.
      const output = new Uint8Array(left > CHUNK_SIZE ? CHUNK_SIZE : left + 1);
      const io = { input: NO_BYTES, inputPos: 0, output, outputPos: 0 };
      try {
        while (!hasEnded && io.outputPos < output.length) {
          if (input.lacks(1)) await input.fill();
          await (breathe(scheduler) ?? context.breathe());
          hasEnded = step(coder, input, io, mayLackEnd ? left : undefined);
          if (hasEnded && isConcatenated && (await input.fill())) {
            coder.dispose?.();
            coder = create(scheduler);
            hasEnded = false;
          }
        }
      } finally {
        left -= io.outputPos;
        if (io.outputPos > 0) yield output.subarray(0, io.outputPos);
      }
    }
  } finally {
    coder.dispose?.();
  }
}

/** A compressor whose option `size` its properties leave open is told the size, since its data need not mark its end. */
export function chainFor(filter: Filter, { properties, size }: Coding, registry: Registry): Chain {
  const link = linkFromProperties(registry, filter.id, properties);
  const { id: _id, ...options } = link.dict;
  const isOpen = filter.role === "compressor" && !("size" in options) && Object(link.options).size === undefined;
  return isOpen && takesSize(filter, options) ? resolveChain([{ ...link.dict, size }], registry) : [link];
}

const sizeTakers = /* @__PURE__ */ new WeakMap<Filter, boolean>();

function takesSize(filter: Filter, options: object): boolean {
  if (!sizeTakers.has(filter)) sizeTakers.set(filter, filter.options.safeParse({ ...options, size: 1 }).success);
  return sizeTakers.get(filter) === true;
}

/** A filter as the method of this coding. */
export function filterMethod(filter: Filter, coding: Coding): Method {
  return {
    name: coding.method.name ?? filter.name,
    methodIds: {},
    async prepare(request) {
      await loadCoders([filter], "decoder");
      const { registry, options } = request.context;
      const { threads, memlimit } = options;
      const chain = chainFor(filter, coding, registry);
      const create = (scheduler: Scheduler): Coder => {
        const mayUseThreads = request.size > CHUNK_SIZE && scheduler.hasWorkers;
        const settings = containerSettings({ registry, threads, memlimit }, scheduler, mayUseThreads);
        return createChainDecoder(chain, { ...settings, inputSize: coding.inputs[0]?.size });
      };
      const run = { ...coding.method, create };
      return {
        memusage: chainMemusage(chain, "decoder"),
        decode: ([input]) => codedChunks(run, input as ByteReader, request),
      };
    },
  };
}
