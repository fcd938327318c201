import { type Action, type Buffers, type Coder, inputLeft, LzmaError, outputLeft, type Scheduler } from "@xzkit/core";
import { MIN_PAYLOAD_SIZE } from "./lzma1.js";

/** Enough null bytes to push any remainder out of a range decoder many times over. */
const PROBE_SIZE = 64;
/** A literal costs at least 0.19 bits, so the probe gives fewer than this. */
const PROBE_ROOM = 4096;
const ADVICE = 'pass the entry\'s size as filters: [{ id: "lzma1", size }]';

/**
 * LZMA1 data of unknown size that may have no end marker, and then ends with the input.
 *
 * An encoder ends by writing out the low end of its range, which leaves the decoder with a remainder of 0. From there
 * null bytes decode to null literals for ever, while any other remainder soon gives something else. That tells a whole
 * stream from a cut one. But null literals leave the remainder at 0, so where the output ends in a null byte, only the
 * size can say whether that byte is data.
 */
export class UnsizedPayload implements Coder {
  readonly #decoder: Coder;
  readonly #scheduler: Scheduler | undefined;
  #inputSize = 0;
  #lastByte: number | undefined;

  constructor(decoder: Coder, scheduler: Scheduler | undefined) {
    this.#decoder = decoder;
    this.#scheduler = scheduler;
  }

  code(io: Buffers, action: Action): boolean {
    const { inputPos, outputPos } = io;
    if (this.#decoder.code(io, "run")) return true;
    this.#inputSize += io.inputPos - inputPos;
    if (io.outputPos > outputPos) this.#lastByte = io.output[io.outputPos - 1];

    const isStarved = inputLeft(io) === 0 && io.outputPos === outputPos && outputLeft(io) > 0;
    if (action !== "finish" || !isStarved || this.#scheduler?.isPaused) return false;
    if (this.#inputSize < MIN_PAYLOAD_SIZE || !this.#hasNoRemainder()) {
      throw new LzmaError("TRUNCATED", "The input ends within the LZMA data");
    }
    if (this.#lastByte === 0) {
      const fault = "The LZMA data has no end marker, and could end at several places";
      throw new LzmaError("TRUNCATED", `${fault}: ${ADVICE}`, { option: "filters", fault });
    }
    return true;
  }

  dispose(): void {
    this.#decoder.dispose?.();
  }

  #hasNoRemainder(): boolean {
    const probe = { input: new Uint8Array(PROBE_SIZE), inputPos: 0, output: new Uint8Array(PROBE_ROOM), outputPos: 0 };
    try {
      while (inputLeft(probe) > 0 && outputLeft(probe) > 0) if (this.#decoder.code(probe, "run")) return false;
    } catch (error) {
      if (error instanceof LzmaError && error.code === "CORRUPT") return false;
      throw error;
    }
    return outputLeft(probe) > 0 && probe.output.every((byte) => byte === 0);
  }
}
