import { type BinaryInput, NO_BYTES } from "../base/bytes.js";
import { LzmaError } from "../base/errors.js";
import { describeValue } from "../base/text.js";
import { type CompressStreamOptions, checkSizedOptions } from "../codec/stream-options.js";
import type { Action, Progress } from "../contract/coder.js";
import type { FilterChain, FilterIds } from "../contract/filter.js";
import { ChunkEncoder } from "../drivers/chunk-source.js";
import { type Conduit, ConduitCore } from "../drivers/conduit.js";
import { RUN } from "../drivers/pump.js";
import { openEncoder } from "./encoder.js";

/** Both kinds make all input so far decodable. `"sync"` keeps the dictionary; `"full"` ends the Block. */
export type FlushKind = "sync" | "full";

/** A {@link Conduit} that compresses. */
export interface CompressConduit extends Conduit<BinaryInput | string>, Readonly<Progress> {
  /** Flushes what has been written. After the end it only waits for that. */
  flush(kind?: FlushKind): Promise<void>;
  /** Uses another chain for what is written next. */
  updateFilters<const Ids extends FilterIds>(filters: FilterChain<Ids>): Promise<void>;
}

function actionOf(kind: FlushKind): Action {
  if (kind === "sync" || kind === "full") return `${kind}-flush`;
  throw new LzmaError("USAGE", `flush() takes "sync" or "full", got ${describeValue(kind)}`);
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
    flush: (kind = "sync") => core.ending ?? core.submit(() => ({ input: NO_BYTES, action: actionOf(kind) })),
    updateFilters: (filters) => core.submit(() => ({ ...RUN, prepare: () => encoder.updateFilters(filters) })),
    end: () => core.submit(() => ({ input: chunks.end(), action: "finish" })),
    read: () => core.read(),
    destroy: (reason) => core.destroy(reason),
  };
}
