import { NO_BYTES } from "../base/bytes.js";
import { LzmaError } from "../base/errors.js";
import { formatSize } from "../base/text.js";
import type { Buffers } from "../contract/coder.js";
import type { Steps } from "../threads/steps.js";

type Bytes = Uint8Array<ArrayBuffer>;

const SMALLEST_PART = 4096;
const LARGEST_PART = 16 << 20;

/** From this size on, parts are made so that they can be freed while they are joined. */
const LARGE_OUTPUT = 64 << 20;

/** Where the runtime has resizable buffers. */
type Resizable = { resizable?: boolean; resize(size: number): void };

function tryAllocate(size: number, isFreeable = false): Uint8Array | undefined {
  try {
    return new Uint8Array(isFreeable ? Reflect.construct(ArrayBuffer, [size, { maxByteLength: size }]) : size);
  } catch {
    return undefined;
  }
}

/** Gathers all the output of a coder, in parts that grow with it. It starts in the buffers' own output, if they have one. */
export class OutputCollector {
  readonly #parts: Uint8Array[] = [];
  readonly #limit: number;
  #expectedSize: number;
  #size = 0;
  #expected: Uint8Array | undefined;

  /** An exact `expectedSize` saves a copy of the whole output. A wrong one costs only untouched address space. */
  constructor(expectedSize = 0, limit = Infinity) {
    this.#expectedSize = expectedSize;
    this.#limit = limit;
  }

  /** The one loop that runs a coder into an output that grows. `advance` makes a step, and says if it was the last. */
  *collect(io: Buffers, advance: () => boolean): Steps<void> {
    for (this.#makeRoom(io); !advance(); this.#makeRoom(io)) yield;
  }

  /** How much has been written. */
  sizeWith(io: Buffers): number {
    return this.#size + io.outputPos;
  }

  /** Everything written, as one new array that fills its own buffer. */
  finish(io: Buffers): Bytes {
    this.#keep(io);
    const isExact = this.#parts.length === 1 && this.#expected?.length === this.#size;
    return isExact ? (this.#expected as Bytes) : this.#joined();
  }

  /** Everything written, as the start of a buffer that may be longer, and may be the one that it started in. */
  view(io: Buffers): Bytes {
    this.#keep(io);
    return this.#parts.length === 1 ? (this.#parts[0] as Bytes) : this.#joined();
  }

  #makeRoom(io: Buffers): void {
    if (io.outputPos < io.output.length) return;
    this.#keep(io);
    if (this.#size === 0 && this.#expectedSize > 0) this.#expected = tryAllocate(this.#expectedSize);
    if (!this.#expected) this.#expectedSize = 0;
    const wasExact = this.#size === this.#expectedSize;
    const size = wasExact ? SMALLEST_PART : Math.min(Math.max(this.#size, SMALLEST_PART), LARGEST_PART);
    const expected = this.#size === 0 ? this.#expected : undefined;
    const room = Math.min(size, this.#limit - this.#size);
    io.output = expected ?? tryAllocate(room, this.#size >= LARGE_OUTPUT) ?? this.#outOfMemory();
  }

  #keep(io: Buffers): void {
    if (io.outputPos > 0) this.#parts.push(io.output.subarray(0, io.outputPos));
    this.#size += io.outputPos;
    io.output = NO_BYTES;
    io.outputPos = 0;
  }

  /** The new array takes memory only as it is written, so freeing each part keeps the peak near the output's size. */
  #joined(): Bytes {
    const joined = tryAllocate(this.#size) ?? this.#outOfMemory();
    let position = 0;
    for (const part of this.#parts) {
      joined.set(part, position);
      position += part.length;
      const buffer = part.buffer as unknown as Resizable;
      if (position > LARGE_OUTPUT && buffer.resizable) buffer.resize(0);
    }
    return joined as Bytes;
  }

  #outOfMemory(): never {
    throw new LzmaError("OUTPUT_LIMIT", `${formatSize(this.#size)} of output do not fit in memory: use a stream`);
  }
}
