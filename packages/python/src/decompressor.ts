import { type BinaryInput, concatBytes, createDecoder, type Decoder, NO_BYTES } from "@xzkit/core";
import { bytesArgument, keywords, limitArgument } from "./arguments.js";
import { CHECK_NONE, CHECK_UNKNOWN } from "./constants.js";
import { buffersOf, drive } from "./drive.js";
import { EOFError, translating } from "./errors.js";
import { type DecompressorArguments, decoderOptions } from "./settings.js";
import { XZ_MAGIC } from "./stream-sequence.js";

/** Decompresses one stream, piece by piece. */
export class LZMADecompressor {
  readonly #decoder: Decoder;
  /** Input that `max_length` has held back. */
  #pending = NO_BYTES;
  #unused = new Uint8Array(0);
  #firstByte: number | undefined;
  #hasEnded = false;
  #needsInput = true;

  constructor(...args: DecompressorArguments) {
    const checked = decoderOptions(...args);
    this.#decoder = translating(() => createDecoder(checked));
  }

  /** Whether the end of the stream has been reached. */
  get eof(): boolean {
    return this.#hasEnded;
  }

  /** False if `decompress` may give more output without more input. */
  get needs_input(): boolean {
    return this.#needsInput;
  }

  /** The bytes that came after the end of the stream. */
  get unused_data(): Uint8Array<ArrayBuffer> {
    return this.#unused;
  }

  /** The ID of the stream's integrity check; `CHECK_UNKNOWN` until enough input has come. */
  get check(): number {
    const { checkId, format } = this.#decoder;
    const mayBeXz = format ? format === "xz" : (this.#firstByte ?? XZ_MAGIC[0]) === XZ_MAGIC[0];
    return checkId ?? (mayBeXz ? CHECK_UNKNOWN : CHECK_NONE);
  }

  /** Takes more input, and returns the data that it completes: at most `max_length` bytes, unless that is negative. */
  decompress(data: BinaryInput, max_length: number | { max_length?: number } = -1): Uint8Array<ArrayBuffer> {
    const bytes = bytesArgument("data", data);
    const isKeyword = typeof max_length === "object";
    const limit = limitArgument("max_length", isKeyword ? keywords(max_length, ["max_length"]).max_length : max_length);
    if (this.#hasEnded) throw new EOFError("USAGE", "Already at the end of the stream");

    this.#firstByte ??= bytes[0];
    const pending = this.#pending;
    const input = bytes.length === 0 ? pending : pending.length === 0 ? bytes : concatBytes([pending, bytes]);
    const io = buffersOf(input);
    const { output, isDone } = translating(() => drive(this.#decoder, io, "run", limit));
    const rest = input.subarray(io.inputPos);
    if (isDone) this.#unused = concatBytes([this.#decoder.overread, rest]);
    // The caller may reuse its buffer, so what stays of it is copied.
    this.#pending = isDone ? NO_BYTES : input === bytes ? rest.slice() : rest;
    this.#hasEnded = isDone;
    this.#needsInput = !isDone && rest.length === 0 && output.length < limit;
    return output;
  }
}
