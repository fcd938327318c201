import {
  checkSourceOptions,
  Scheduler,
  type Source,
  type SourceInput,
  type SourceOptions,
  toSource,
} from "@xzkit/core";
import { readLayout } from "./layout.js";
import { checkRange, RangeReader } from "./range-reader.js";
import { type Reading, run } from "./reading.js";
import type { XzBlock, XzBlockDetails, XzLayout } from "./types.js";

/** A .xz file that is open for reading at any offset. Calls may overlap; they are served in order. */
export interface XzFile extends XzLayout {
  /**
   * The data from `offset` on: `length` bytes, or as many as there are before its end. A Block is verified by the read
   * that takes its last byte, so a read that stops within a Block returns bytes that no check has confirmed.
   */
  read(offset: number, length: number): Promise<Uint8Array<ArrayBuffer>>;
  /** The data from `start` up to, and not including, `end`, decoded as it is read. The default is all of it. */
  stream(start?: number, end?: number): ReadableStream<Uint8Array<ArrayBuffer>>;
  /** Reads the header and the Check of one of `blocks`. */
  blockDetails(block: XzBlock): Promise<XzBlockDetails>;
  /** Frees the decoders, and closes the source if it has a `close`. */
  close(): void;
  /** The same, for `using`. */
  [Symbol.dispose](): void;
}

async function openOn(source: Source<Promise<Uint8Array>>, given: SourceOptions | undefined): Promise<XzFile> {
  const options = checkSourceOptions(given);
  const scheduler = new Scheduler(options.registry, options.signal);
  const layout = await run(readLayout(source.size, options), source, scheduler, options.signal);
  const reader = new RangeReader(layout, options, scheduler);

  // One at a time: a thousand reads at once would otherwise hold a thousand dictionaries.
  let queue: Promise<void> = Promise.resolve();
  const enqueue = <Result>(work: Reading<Result>): Promise<Result> => {
    const result = queue.then(() => run(work, source, scheduler, options.signal));
    const forget = (): void => {};
    queue = result.then(forget, forget);
    return result;
  };

  const stream = (start = 0, end = layout.size): ReadableStream<Uint8Array<ArrayBuffer>> => {
    checkRange({ start, end });
    let offset = start;
    const pull = async (controller: ReadableStreamDefaultController): Promise<void> => {
      const chunk = await enqueue(reader.readChunk(offset, start, end));
      offset += chunk.length;
      if (chunk.length > 0) controller.enqueue(chunk);
      else controller.close();
    };
    return new ReadableStream({ pull }, { highWaterMark: 0 });
  };

  const close = (): void => {
    if (reader.close()) source.close?.();
  };
  return {
    ...layout,
    read: (offset, length) => enqueue(reader.read(offset, length)),
    stream,
    blockDetails: (block) => enqueue(reader.details(block)),
    close,
    [Symbol.dispose]: close,
  };
}

/**
 * Opens a .xz file for random access. It reads and verifies only the Indexes and the Streams' headers and footers. The
 * file takes over the source, and closes it when it is closed itself or fails to open. In Node it may be a path.
 */
export async function openXz(input: SourceInput | string | URL, options?: SourceOptions): Promise<XzFile> {
  const source = toSource(input, options);
  try {
    return await openOn(source, options);
  } catch (error) {
    source.close?.();
    throw error;
  }
}
