import { type Buffers, inputLeft, type KernelInstance, LzmaError } from "@xzkit/core";
import { literalCodersSize, type Model } from "../model.js";
import type { Lzma2Options } from "../options.js";
import { dictionarySizeOf, presetDictionaryOf } from "../presets.js";
import { type DecoderExports, decoderKernel } from "./kernel.js";
import { Window, windowSize } from "./window.js";

/** The room at the kernel's `inputAddress`. */
const INPUT_SIZE = 16 << 10;
/** The kernel's fixed tables, and the rounding to whole pages. */
const FIXED_MEMORY = 104 << 10;

/** Why a step of decoding stopped, in the kernel's order. */
const STOPS = ["limit", "starved", "marker", "bad-distance", "bad-start"] as const;
export type Stop = (typeof STOPS)[number];

export function engineMemusage(options: Lzma2Options, literalBits: number): number {
  return FIXED_MEMORY + literalCodersSize(literalBits) + windowSize(dictionarySizeOf(options));
}

/** The error for a stop that no valid data causes. */
export function damageOf(stop: Stop): LzmaError | undefined {
  if (stop === "bad-start") return new LzmaError("CORRUPT", "The LZMA data does not start with a zero byte");
  if (stop !== "bad-distance") return undefined;
  return new LzmaError("CORRUPT", "The LZMA data is damaged: a match points outside the dictionary");
}

/** Turns range-coded symbols into bytes in a window, for LZMA1 and LZMA2 alike. */
export class DecodingEngine {
  readonly window: Window;
  /** How many bytes the last step made. A match is never cut, so it may be more than was wanted. */
  produced = 0;
  readonly #kernel: KernelInstance<DecoderExports> = decoderKernel.acquire();
  readonly #input = this.#kernel.exports.inputAddress();
  /** The first bytes of a symbol that was cut short, which wait at the start of the kernel's input. */
  #carried = 0;

  constructor(options: Lzma2Options, literalBits: number) {
    const address = this.#kernel.exports.literalsAddress() + literalCodersSize(literalBits);
    this.window = new Window(this.#kernel, address, dictionarySizeOf(options));
    const presetDictionary = presetDictionaryOf(options);
    if (presetDictionary) this.window.preload(presetDictionary);
  }

  get isRangeStarted(): boolean {
    return this.#kernel.exports.isRangeStarted() !== 0;
  }

  /** Whether the range coder stands where an encoder could have stopped. */
  get isRangeFinished(): boolean {
    return this.#carried === 0 && this.#kernel.exports.isRangeFinished() !== 0;
  }

  resetState({ lc, lp, pb }: Model): void {
    this.#kernel.exports.resetState(lc, lp, pb);
  }

  resetRange(): void {
    this.#kernel.exports.resetRange();
  }

  /** Decodes one step into the drained window. It takes no input beyond the last whole symbol, unless it is starved. */
  decode(io: Buffers, maxInput: number, wanted: number): Stop {
    const start = this.#input;
    const carried = this.#carried;
    const offered = Math.min(inputLeft(io), maxInput, INPUT_SIZE - carried);
    const room = this.window.open(wanted);
    const { position } = this.window;
    const { bytes, exports } = this.#kernel;
    bytes.set(io.input.subarray(io.inputPos, io.inputPos + offered), start + carried);

    const stop = STOPS[exports.decode(carried + offered, position, position + room, offered < maxInput)] as Stop;
    const used = exports.inputUsed();
    this.window.position = exports.positionReached() >>> 0;
    this.produced = this.window.position - position;
    this.#carried = stop === "starved" ? carried + offered - used : 0;
    if (this.#carried > 0) bytes.copyWithin(start, start + used, start + used + this.#carried);
    io.inputPos += Math.max(used + this.#carried - carried, 0);
    return stop;
  }

  dispose(): void {
    decoderKernel.release(this.#kernel);
  }
}
