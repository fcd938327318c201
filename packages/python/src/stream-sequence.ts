import {
  concatBytes,
  createDecoder,
  type Decoder,
  type DecompressOptions,
  inputLeft,
  LzmaError,
  NO_BYTES,
  restate,
} from "@xzkit/core";
import { buffersOf, fill } from "./drive.js";

export const XZ_MAGIC: readonly number[] = [0xfd, 0x37, 0x7a, 0x58, 0x5a, 0x00];
const PADDING_UNIT = 4;
/** Enough to see .xz's magic bytes behind padding of a wrong size. */
const LOOKAHEAD = PADDING_UNIT + 6;

/** Whether these bytes, which start no stream, were meant to start a .xz Stream. */
function isDamagedStream(head: Uint8Array): boolean {
  const matchesAt = (start: number): number => XZ_MAGIC.filter((byte, i) => head[start + i] === byte).length;
  const nulls = head.findIndex((byte) => byte !== 0);
  return matchesAt(0) === XZ_MAGIC.length - 1 || (nulls > 0 && matchesAt(nulls) === XZ_MAGIC.length);
}

/**
 * Decodes streams that follow each other, of any mix of formats. Like Python it ignores unrelated bytes after the last.
 * Unlike Python it skips Stream Padding, and fails for a later stream that is damaged.
 */
export class StreamSequence {
  readonly #readInput: () => Uint8Array;
  readonly #options: DecompressOptions;
  readonly #io = buffersOf(NO_BYTES);
  #decoder: Decoder;
  #state: "within" | "between" | "ended" = "within";
  #isInputOver = false;
  /** How much input has been read, and how much of it lies before the present stream. */
  #inputSize = 0;
  #streamStart = 0;

  /** `readInput` gives the next piece of input, and an empty one at the end. */
  constructor(readInput: () => Uint8Array, options: DecompressOptions) {
    this.#readInput = readInput;
    this.#options = options;
    this.#decoder = createDecoder(options);
  }

  /** Up to `size` bytes of data, and none only at the end. */
  read(size: number): Uint8Array {
    const output = new Uint8Array(size);
    return output.subarray(0, this.readInto(output));
  }

  /** The same into `output`. Returns how much it has written. */
  readInto(output: Uint8Array): number {
    const io = this.#io;
    io.output = output;
    io.outputPos = 0;
    while (io.outputPos === 0 && this.#state !== "ended") {
      if (this.#state === "between") this.#startNextStream();
      else this.#decode();
    }
    return io.outputPos;
  }

  dispose(): void {
    this.#decoder.dispose();
  }

  #decode(): void {
    const io = this.#io;
    try {
      if (fill(this.#decoder, io, this.#isInputOver ? "finish" : "run")) {
        this.#state = "between";
        this.#prepend(this.#decoder.overread);
        return;
      }
    } catch (error) {
      if (!(error instanceof LzmaError)) throw error;
      // The decoder throws it again at the next read, after the data that the input still held.
      if (error.code === "TRUNCATED" && io.outputPos > 0) return;
      if (error.code !== "FORMAT" || this.#streamStart === 0) {
        const offset = this.#streamStart + (error.offset ?? 0);
        throw restate(error, offset);
      }
      this.#state = "ended";
      return;
    }
    if (io.outputPos === 0) this.#fetch();
  }

  #startNextStream(): void {
    const io = this.#io;
    const followsXz = this.#decoder.format === "xz";
    for (;;) {
      while (inputLeft(io) < LOOKAHEAD && !this.#isInputOver) this.#fetch();
      const { input, inputPos: at } = io;
      if (!followsXz || input[at] !== 0 || input[at + 1] !== 0 || input[at + 2] !== 0 || input[at + 3] !== 0) break;
      io.inputPos += PADDING_UNIT;
    }
    this.#streamStart = this.#inputSize - inputLeft(io);
    if (followsXz && isDamagedStream(io.input.subarray(io.inputPos, io.inputPos + LOOKAHEAD))) {
      const reason = "A further Stream has damaged magic bytes, or padding that is not a multiple of four";
      throw new LzmaError("CORRUPT", reason, { offset: this.#streamStart });
    }
    this.#state = inputLeft(io) > 0 ? "within" : "ended";
    if (this.#state === "within") this.#decoder = createDecoder(this.#options);
  }

  #fetch(): void {
    const io = this.#io;
    const piece = this.#readInput();
    const rest = io.input.subarray(io.inputPos);
    this.#isInputOver = piece.length === 0;
    this.#inputSize += piece.length;
    io.input = piece;
    io.inputPos = 0;
    this.#prepend(rest);
  }

  #prepend(bytes: Uint8Array): void {
    if (bytes.length === 0) return;
    this.#io.input = concatBytes([bytes, this.#io.input.subarray(this.#io.inputPos)]);
    this.#io.inputPos = 0;
  }
}
