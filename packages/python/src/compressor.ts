import { type BinaryInput, createEncoder, type Encoder, NO_BYTES } from "@xzkit/core";
import { bytesArgument } from "./arguments.js";
import { buffersOf, drive, FIRST_PART_SIZE } from "./drive.js";
import { translating, ValueError } from "./errors.js";
import { type CompressorArguments, encoderOptions } from "./settings.js";

/** Compresses one stream, piece by piece. */
export class LZMACompressor {
  readonly #scratch = new Uint8Array(FIRST_PART_SIZE);
  #encoder: Encoder | undefined;

  constructor(...args: CompressorArguments) {
    const checked = encoderOptions(...args);
    this.#encoder = translating(() => createEncoder(checked));
  }

  /** Takes more data, and returns whatever output is ready, which is often none. */
  compress(data: BinaryInput): Uint8Array<ArrayBuffer> {
    const io = buffersOf(bytesArgument("data", data), this.#scratch);
    const encoder = this.#unflushed();
    return translating(() => drive(encoder, io, "run").output);
  }

  /** Ends the stream, and returns the rest of the output. The compressor cannot be used again. */
  flush(): Uint8Array<ArrayBuffer> {
    const encoder = this.#unflushed();
    this.#encoder = undefined;
    return translating(() => drive(encoder, buffersOf(NO_BYTES), "finish").output);
  }

  #unflushed(): Encoder {
    if (this.#encoder) return this.#encoder;
    throw new ValueError("USAGE", "The compressor has been flushed");
  }
}
