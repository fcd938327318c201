import { concatBytes } from "../base/bytes.js";
import { type Action, type Buffers, type Coder, takeInput } from "../contract/coder.js";
import type { Decoder } from "./decoder.js";
import type { DecompressOptions } from "./options.js";
import type { EndCallbacks } from "./stream-options.js";
import { reportTrailingData } from "./whole-input.js";

/** A decoder that takes input until the writer ends, because a writer that is cut off would fail its pipeline. */
export class DrainingDecoder implements Coder {
  readonly decoder: Decoder;
  readonly #options: DecompressOptions & EndCallbacks;
  #hasEnded = false;
  #hasReported = false;

  constructor(decoder: Decoder, options: DecompressOptions & EndCallbacks) {
    this.decoder = decoder;
    this.#options = options;
  }

  code(io: Buffers, action: Action): boolean {
    if (!this.#hasEnded) {
      const start = io.outputPos;
      // The last output goes to the reader before anyone hears of the end.
      if (!this.decoder.code(io, action) || io.outputPos > start) return false;
      const { bytesIn, bytesOut, overread } = this.decoder;
      this.#hasEnded = true;
      this.#options.onEnd?.({ bytesIn, bytesOut });
      this.#handOver(overread);
    }
    this.#handOver(takeInput(io, Infinity));
    return action === "finish";
  }

  dispose(): void {
    this.decoder.dispose();
  }

  #handOver(bytes: Uint8Array): void {
    if (bytes.length === 0) return;
    if (!this.#hasReported) reportTrailingData(this.decoder.bytesIn, this.#options);
    this.#hasReported = true;
    // A copy, since the writer may fill its buffer again.
    this.#options.onTrailing?.(concatBytes([bytes]));
  }
}
