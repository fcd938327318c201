import { type Action, type Backlog, type Buffers, type CoderContext, inputLeft } from "@xzkit/core";
import { literalCodersSize, type Model } from "../model.js";
import type { Lzma2Options } from "../options.js";
import { presetDictionaryOf } from "../presets.js";
import { Feed } from "./feed.js";
import { type EncoderKernel, encoderKernel, OUTPUT_SIZE } from "./kernel.js";
import { checkDictionary, checkFits } from "./memusage.js";
import { searchOf } from "./search.js";
import { Window } from "./window.js";

/** One parse makes less than 16 KiB: it weighs 2048 positions, at 61 bits a byte at the very worst. */
const OUTPUT_LIMIT = OUTPUT_SIZE - (16 << 10);

/** Turns input into range-coded symbols, for LZMA1 and LZMA2 alike. */
export class EncodingEngine {
  /** The next byte to encode, counted from the start of the preset dictionary. */
  position = 0;
  readonly window: Window;
  readonly #kernel: EncoderKernel;
  readonly #feed: Feed;
  readonly #isOptimal: boolean;

  constructor(options: Lzma2Options, literalBits: number, context: CoderContext) {
    const search = searchOf(options);
    const presetDictionary = presetDictionaryOf(options);
    checkDictionary(search);
    const kernel = encoderKernel.acquire();
    const address = kernel.exports.literalsAddress() + literalCodersSize(literalBits);
    this.#kernel = kernel;
    this.#isOptimal = search.isOptimal;
    this.window = new Window(kernel, address, search.dictionarySize);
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
    return this.#kernel.exports.unsettledSize() >= OUTPUT_LIMIT;
  }

  resetState({ lc, lp, pb }: Model): void {
    this.#kernel.exports.resetState(lc, lp, pb);
  }

  /** Whether a flush or the end is asked for, and all input is encoded. */
  hasCaughtUp(io: Buffers, action: Action): boolean {
    return action !== "run" && inputLeft(io) === 0 && this.position === this.window.end && this.#feed.isIdle;
  }

  /** Readies the next batch, or the rest of the present one. False if there is nothing to work on for now. */
  prepare(io: Buffers, action: Action): boolean {
    return this.#feed.prepare(this.position, io, action);
  }

  /** Moves past the prepared batch without encoding it, if it could not shrink. */
  skipNoise(literalBits: number): boolean {
    if (!this.#kernel.exports.isNoise(this.window.addressOf(this.position), 1 << literalBits)) return false;
    this.position = this.#feed.batchEnd;
    return true;
  }

  /** Encodes from the prepared batch, and starts no parse at or after `limit`. */
  encode(limit: number): void {
    const { exports } = this.#kernel;
    const { window } = this;
    if (this.position === 0) {
      // The parsers take for granted that a distance of one is valid.
      exports.setPosition(window.addressOf(this.position++));
      exports.encodeLiteral();
    }
    const end = window.addressOf(Math.min(limit, window.end));
    this.position = window.positionOf(
      exports.encode(window.addressOf(this.position), end, OUTPUT_LIMIT, this.#isOptimal),
    );
  }

  encodeEndMarker(): void {
    this.#kernel.exports.setPosition(this.window.addressOf(this.position));
    this.#kernel.exports.encodeEndMarker();
  }

  finishRange(): void {
    this.#kernel.exports.finishRange();
  }

  resetRange(): void {
    this.#kernel.exports.resetRange();
  }

  /** Up to `OUTPUT_SIZE` bytes that no carry can change any more. The view holds until the next step. */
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
