import { OTHER_BYTES_FOLLOW, trailingDataError } from "../base/errors.js";
import { type Action, type Buffers, type Coder, inputLeft } from "../contract/coder.js";
import type { Decoder } from "./decoder.js";
import type { DecompressOptions } from "./options.js";

/** Throws, or warns if the user chose to ignore such bytes. */
export function reportTrailingData(offset: number, { trailing, onWarning }: DecompressOptions): void {
  if (trailing !== "ignore") throw trailingDataError(offset);
  onWarning?.({ code: "TRAILING_DATA", message: OTHER_BYTES_FOLLOW, offset });
}

/** A decoder for callers that hand over all their input, so that bytes after its end are never dropped in silence. */
export class WholeInputDecoder implements Coder {
  readonly #decoder: Decoder;
  readonly #options: DecompressOptions;

  constructor(decoder: Decoder, options: DecompressOptions) {
    this.#decoder = decoder;
    this.#options = options;
  }

  code(io: Buffers, action: Action): boolean {
    if (!this.#decoder.code(io, action)) return false;
    if (inputLeft(io) === 0 && this.#decoder.overread.length === 0) return action === "finish";
    reportTrailingData(this.#decoder.bytesIn, this.#options);
    return true;
  }

  dispose(): void {
    this.#decoder.dispose();
  }
}
