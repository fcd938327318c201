import { type BinaryInput, NO_BYTES } from "../base/bytes.js";
import { LzmaError } from "../base/errors.js";
import { describeValue } from "../base/text.js";
import type { FormatEncoder } from "../codec/encoder.js";
import { type CompressStreamOptions, checkSizedOptions } from "../codec/stream-options.js";
import type { Progress } from "../contract/coder.js";
import type { FilterChain, FilterIds } from "../contract/filter.js";
import { ChunkEncoder } from "../drivers/chunk-source.js";
import { type Conduit, ConduitCore } from "../drivers/conduit.js";
import { type Order, RUN } from "../drivers/pump.js";
import { openEncoder } from "./encoder.js";

/**
 * `"sync"` and `"full"` make all input so far decodable: the first keeps the dictionary, and the second ends the Block.
 * `"barrier"` ends the Block too, but does not wait for it, so the next one can start on another thread.
 */
export type FlushKind = "sync" | "full" | "barrier";

/** A {@link Conduit} that compresses. */
export interface CompressConduit extends Conduit<BinaryInput | string>, Readonly<Progress> {
  /** Flushes what has been written. After the end it only waits for that. */
  flush(kind?: FlushKind): Promise<void>;
  /** Uses another chain for what is written next. */
  updateFilters<const Ids extends FilterIds>(filters: FilterChain<Ids>): Promise<void>;
}

function orderOf(kind: FlushKind, encoder: FormatEncoder): Order {
  if (kind === "sync" || kind === "full") return { input: NO_BYTES, action: `${kind}-flush` };
  if (kind === "barrier") return { ...RUN, prepare: () => (encoder.endBlock() ? "run" : "full-flush") };
  throw new LzmaError("USAGE", `flush() takes "sync", "full" or "barrier", got ${describeValue(kind)}`);
}

/** Makes what lies under `CompressStream` and `createCompress`, for an adapter to another kind of stream. */
export function createCompressConduit<const Ids extends FilterIds>(
  options?: CompressStreamOptions<Ids>,
): CompressConduit {
  const { inputSize, ...checked } = checkSizedOptions(options);
  const core = new ConduitCore(checked, (common, scheduler) => openEncoder(common, scheduler, inputSize));
  const encoder = core.coder;
  const chunks = new ChunkEncoder();
  return {
    get bytesIn() {
      return encoder.bytesIn;
    },
    get bytesOut() {
      return encoder.bytesOut;
    },
    failure: core.failure,
    write: (chunk) => core.submit(() => ({ input: chunks.encode(chunk), action: "run" })),
    flush: (kind = "sync") => core.ending ?? core.submit(() => orderOf(kind, encoder)),
    updateFilters: (filters) => core.submit(() => ({ ...RUN, prepare: () => void encoder.updateFilters(filters) })),
    end: () => core.submit(() => ({ input: chunks.end(), action: "finish" })),
    read: () => core.read(),
    destroy: (reason) => core.destroy(reason),
  };
}
