import { type Action, type Backlog, type Buffers, type CoderContext, inputLeft } from "@xzkit/core";
import { literalCodersSize, type Model, modelOf } from "../model.js";
import type { Lzma2Options } from "../options.js";
import { presetDictionaryOf } from "../presets.js";
import { Feed } from "./feed.js";
import { type EncoderKernel, encoderKernel, OUTPUT_LIMIT } from "./kernel.js";
import { checkDictionary, checkFits } from "./memusage.js";
import { searchOf } from "./search.js";
import { Window } from "./window.js";

/** Turns input into range-coded symbols, for LZMA1 and LZMA2 alike. */
export class EncodingEngine {
  /** The next byte to encode, counted from the start of the preset dictionary. */
  position = 0;
  readonly window: Window;
  readonly #kernel: EncoderKernel;
  readonly #feed: Feed;
  #model: Model;

  constructor(options: Lzma2Options, literalBits: number, context: CoderContext) {
    const search = searchOf(options);
    const presetDictionary = presetDictionaryOf(options);
    checkDictionary(search);
    const kernel = encoderKernel.acquire();
    this.#kernel = kernel;
    this.#model = modelOf(options);
    this.window = new Window(kernel, literalCodersSize(literalBits), search.dictionarySize);
    this.#feed = new Feed(kernel, this.window, search, literalBits, context);
    kernel.exports.resetRange();
    if (presetDictionary) {
      checkFits(search, literalBits, presetDictionary.length);
      this.window.append(presetDictionary);
      this.position = presetDictionary.length;
    }
  }

  get backlog(): Backlog {
    return { input: this.window.end - this.position, output: 0 };
  }

  /** Whether the output must be taken before more is encoded. */
  get isFull(): boolean {
    return this.#kernel.exports.digitCount() >= OUTPUT_LIMIT;
  }

  /** Whether there are sequences to encode. */
  get hasParse(): boolean {
    return this.position < this.#feed.parse.end;
  }

  /** How many bytes of the parse are left, if they could not shrink. */
  get noiseLeft(): number {
    return this.#feed.parse.isNoise ? this.#feed.parse.end - this.position : 0;
  }

  resetState(model: Model): void {
    this.#model = model;
    this.#kernel.exports.resetState(model.lc, model.lp, model.pb);
  }

  /** Whether a flush or the end is asked for, and all input is encoded. */
  hasCaughtUp(io: Buffers, action: Action): boolean {
    return action !== "run" && inputLeft(io) === 0 && this.position === this.window.end && this.#feed.isIdle;
  }

  /** Takes a step towards the next parse. False if there is nothing to work on for now. */
  prepare(io: Buffers, action: Action): boolean {
    return this.#feed.step(this.position, this.#model, io, action);
  }

  /** Encodes from the parse, and starts no symbol at or after `limit`. */
  encode(limit: number): void {
    const { window } = this;
    const end = window.addressOf(Math.min(limit, this.#feed.parse.end));
    this.position = window.positionOf(this.#kernel.exports.codeSequences(window.addressOf(this.position), end));
  }

  encodeEndMarker(): void {
    this.#kernel.exports.codeEndMarker(this.window.addressOf(this.position));
  }

  finishRange(): void {
    this.#kernel.exports.finishRange();
  }

  resetRange(): void {
    this.#kernel.exports.resetRange();
  }

  /** Up to a chunk of bytes that no carry can change any more. The view holds until the next step. */
  takeOutput(): Uint8Array {
    const { bytes, exports } = this.#kernel;
    const start = exports.outputAddress();
    return bytes.subarray(start, start + exports.settleDigits());
  }

  dispose(): void {
    this.#feed.dispose();
    encoderKernel.release(this.#kernel);
  }
}
