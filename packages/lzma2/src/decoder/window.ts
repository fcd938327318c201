import { type Buffers, type KernelInstance, putOutput } from "@xzkit/core";
import type { DecoderExports } from "./kernel.js";

/** Room for the longest match and the 31 bytes that its copy may overrun. */
const MARGIN = 320;
/** 32-bit memory ends a little further on. No encoder makes a larger dictionary. */
const MAX_DICTIONARY = 0xff000000;
/** The most output of one step: it is still in the processor's cache when it is checked. */
const STEP = 64 << 10;

function ringSize(dictionarySize: number): number {
  return Math.ceil(Math.min(dictionarySize, MAX_DICTIONARY) / 16) * 16 + MARGIN;
}

export function windowSize(dictionarySize: number): number {
  return MARGIN + ringSize(dictionarySize) + MARGIN;
}

/**
 * The decoder's history, and the output that waits in it. It is a ring at the end of the kernel's memory, which grows
 * as output arrives. On wrapping, its last bytes are repeated before its start, so that no match is ever cut in two.
 */
export class Window {
  /** Where the next byte goes. Its low four bits are those of the position in the data. */
  position = 0;
  readonly #kernel: KernelInstance<DecoderExports>;
  readonly #dictionarySize: number;
  readonly #start: number;
  readonly #end: number;
  #drained = 0;

  constructor(kernel: KernelInstance<DecoderExports>, address: number, dictionarySize: number) {
    this.#kernel = kernel;
    this.#dictionarySize = Math.min(dictionarySize, MAX_DICTIONARY);
    this.#start = address + MARGIN;
    this.#end = this.#start + ringSize(dictionarySize);
    kernel.reserve(this.#start + MARGIN);
    this.clear();
  }

  get isDrained(): boolean {
    return this.#drained >= this.position;
  }

  clear(): void {
    this.position = this.#start;
    this.#drained = this.#start;
    this.#kernel.bytes[this.#start - 1] = 0;
    this.#kernel.exports.setWindow(this.#start, 0, this.#dictionarySize);
  }

  /** Makes room for one step of at most `wanted` bytes, and returns its size. Nothing may wait to be drained. */
  open(wanted: number): number {
    if (this.position >= this.#end) this.#wrap();
    const room = Math.min(wanted, STEP, this.#end - this.position);
    const needed = this.position + room + MARGIN;
    if (needed > this.#kernel.bytes.length) this.#kernel.reserve(Math.min(needed * 1.5, this.#end + MARGIN));
    return room;
  }

  /** Adds as many of the `size` bytes at `start` as one step takes, and returns how many that was. */
  append(bytes: Uint8Array, start: number, size: number): number {
    const count = this.open(Math.min(size, bytes.length - start));
    this.#kernel.bytes.set(bytes.subarray(start, start + count), this.position);
    this.position += count;
    return count;
  }

  /** Adds history that is not output. */
  preload(bytes: Uint8Array): void {
    for (let done = 0; done < bytes.length; this.discard()) done += this.append(bytes, done, Infinity);
  }

  /** Writes the output that waits, but for its last `withheld` bytes. True once all that is written. */
  drain(io: Buffers, withheld = 0): boolean {
    const end = this.position - withheld;
    if (this.#drained < end) this.#drained += putOutput(io, this.#kernel.bytes.subarray(this.#drained, end));
    return this.#drained >= end;
  }

  discard(): void {
    this.#drained = this.position;
  }

  #wrap(): void {
    const size = this.#end - this.#start;
    this.#kernel.bytes.copyWithin(this.#start - MARGIN, this.#end - MARGIN, this.position);
    this.#kernel.exports.setWindow(this.#start - MARGIN, size, this.#dictionarySize);
    this.position -= size;
    this.#drained = this.position;
  }
}
