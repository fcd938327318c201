import { concatBytes, NO_BYTES } from "../base/bytes.js";
import { LzmaError } from "../base/errors.js";
import { formatSize } from "../base/text.js";
import type { Buffers } from "../contract/coder.js";

const SMALLEST_PART = 4096;
const LARGEST_PART = 16 << 20;

function tryAllocate(size: number): Uint8Array | undefined {
  try {
    return new Uint8Array(size);
  } catch {
    return undefined;
  }
}

/** Gathers all the output of a coder, in parts that grow with it. */
export class OutputCollector {
  readonly #parts: Uint8Array[] = [];
  #expectedSize: number;
  #size = 0;

  /** An exact `expectedSize` saves a copy of the whole output. A wrong one costs only untouched address space. */
  constructor(expectedSize = 0) {
    this.#expectedSize = expectedSize;
  }

  /** Gives `io` a new output array if its present one is full. */
  makeRoom(io: Buffers): void {
    if (io.outputPos < io.output.length) return;
    this.#keep(io);
    const wasExact = this.#parts.length === 1 && this.#size === this.#expectedSize;
    const size = wasExact ? SMALLEST_PART : Math.min(Math.max(this.#size, SMALLEST_PART), LARGEST_PART);
    const expected = this.#size < this.#expectedSize ? tryAllocate(this.#expectedSize - this.#size) : undefined;
    if (!expected) this.#expectedSize = 0;
    io.output = expected ?? tryAllocate(size) ?? this.#outOfMemory();
  }

  /** Everything written, as one array that fills its own buffer. */
  finish(io: Buffers): Uint8Array<ArrayBuffer> {
    this.#keep(io);
    const [first] = this.#parts;
    if (first?.buffer.byteLength === this.#size && this.#parts.length === 1) return first as Uint8Array<ArrayBuffer>;
    try {
      return concatBytes(this.#parts);
    } catch {
      return this.#outOfMemory();
    }
  }

  #keep(io: Buffers): void {
    if (io.outputPos > 0) this.#parts.push(io.output.subarray(0, io.outputPos));
    this.#size += io.outputPos;
    io.output = NO_BYTES;
    io.outputPos = 0;
  }

  #outOfMemory(): never {
    throw new LzmaError("OUTPUT_LIMIT", `${formatSize(this.#size)} of output do not fit in memory: use a stream`);
  }
}
