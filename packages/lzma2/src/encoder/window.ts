import type { Steps } from "@xzkit/core";
import type { EncoderKernel } from "./kernel.js";
import { WINDOW_PADDING } from "./memory-plan.js";

/** So much memory is moved, cleared or rewritten in one step, which takes a millisecond or so. */
export const STEP_SIZE: number = 2 << 20;

/** The encoder's input in the kernel's memory. Positions count from the start of the data, addresses from that memory's. */
export class Window {
  /** The address of the oldest byte. */
  readonly start: number;
  /** The position after the last byte that has come. */
  end = 0;
  /** How many bytes it may hold. */
  capacity: number;
  readonly #kernel: EncoderKernel;
  #firstPosition = 0;

  /** It follows the coder's literal coders and the guide's. */
  constructor(kernel: EncoderKernel, literalsSize: number, capacity: number) {
    this.#kernel = kernel;
    this.start = kernel.exports.literalsAddress() + 2 * literalsSize + 64;
    this.capacity = capacity;
    kernel.reserve(this.start + WINDOW_PADDING);
    // The first literal's context is a zero byte.
    kernel.bytes[this.start - 1] = 0;
    kernel.exports.setLiteralsSize(literalsSize);
    kernel.exports.setWindow(this.start);
  }

  get room(): number {
    return this.capacity - (this.end - this.#firstPosition);
  }

  /** The first address after the window. */
  get limit(): number {
    return this.start + this.capacity + 2 * WINDOW_PADDING;
  }

  addressOf(position: number): number {
    return this.start + position - this.#firstPosition;
  }

  positionOf(address: number): number {
    return address - this.start + this.#firstPosition;
  }

  /** A view that holds until the window changes. */
  view(start: number, end: number): Uint8Array {
    return this.#kernel.bytes.subarray(this.addressOf(start), this.addressOf(end));
  }

  /** Adds bytes that fit. Zeros follow them, so that what an earlier user left there cannot change a hash. */
  append(bytes: Uint8Array): void {
    const start = this.addressOf(this.end);
    const end = start + bytes.length;
    const kernel = this.#kernel;
    if (end + WINDOW_PADDING > kernel.bytes.length) kernel.reserve(Math.min(end * 1.25, this.limit));
    kernel.bytes.set(bytes, start);
    kernel.bytes.fill(0, end, end + WINDOW_PADDING);
    this.end += bytes.length;
  }

  /** Drops bytes before `position`, and returns how far the rest moved down. */
  *dropBefore(position: number): Steps<number> {
    // Addresses keep the low four bits of their positions.
    const shift = Math.floor((position - this.#firstPosition) / 16) * 16;
    const end = this.addressOf(this.end) + WINDOW_PADDING;
    for (let from = this.start + shift; from < end; from += STEP_SIZE) {
      this.#kernel.bytes.copyWithin(from - shift, from, Math.min(from + STEP_SIZE, end));
      yield;
    }
    this.#firstPosition += shift;
    return shift;
  }
}
