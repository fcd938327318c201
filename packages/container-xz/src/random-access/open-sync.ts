import {
  type BinaryInput,
  checkSourceOptions,
  type Source,
  type SourceOptions,
  type SyncSource,
  toSyncSource,
} from "@xzkit/core";
import { readLayout } from "./layout.js";
import { checkRange, RangeReader } from "./range-reader.js";
import { type Reading, runSync } from "./reading.js";
import type { XzBlock, XzBlockDetails, XzLayout } from "./types.js";

/** As `XzFile`, with every call answered at once. */
export interface XzFileSync extends XzLayout {
  /** The data from `offset` on: `length` bytes, or as many as there are. Only a Block read to its end is verified. */
  read(offset: number, length: number): Uint8Array<ArrayBuffer>;
  /** The data from `start` up to, and not including, `end`, in chunks that are decoded as they are asked for. */
  stream(start?: number, end?: number): Generator<Uint8Array<ArrayBuffer>, void, undefined>;
  /** Reads the header and the Check of one of `blocks`. */
  blockDetails(block: XzBlock): XzBlockDetails;
  /** Frees the decoders, and closes the source if it has a `close`. */
  close(): void;
  /** The same, for `using`. */
  [Symbol.dispose](): void;
}

function openOn(source: Source<Uint8Array>, given: SourceOptions | undefined): XzFileSync {
  const options = checkSourceOptions(given);
  const complete = <Result>(work: Reading<Result>): Result => runSync(work, source, options.signal);
  const layout = complete(readLayout(source.size, options));
  const reader = new RangeReader(layout, options);
  const close = (): void => {
    if (reader.close()) source.close?.();
  };
  return {
    ...layout,
    read: (offset, length) => complete(reader.read(offset, length)),
    *stream(start = 0, end = layout.size) {
      checkRange({ start, end });
      for (let offset = start; ; ) {
        const chunk = complete(reader.readChunk(offset, start, end));
        if (chunk.length === 0) return;
        offset += chunk.length;
        yield chunk;
      }
    },
    blockDetails: (block) => complete(reader.details(block)),
    close,
    [Symbol.dispose]: close,
  };
}

/** As `openXz`, on the calling thread, for bytes or a source that answers at once. */
export function openXzSync(input: BinaryInput | SyncSource | string | URL, options?: SourceOptions): XzFileSync {
  const source = toSyncSource(input, options);
  try {
    return openOn(source, options);
  } catch (error) {
    source.close?.();
    throw error;
  }
}
