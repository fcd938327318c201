import { NO_BYTES } from "../../base/bytes.js";
import { LzmaError } from "../../base/errors.js";
import { type Coder, step } from "../../contract/coder.js";
import type { Attempt, DamagedFile, Salvaged } from "../../contract/salvage.js";
import type { Source } from "../../contract/source.js";
import type { Scheduler } from "../../threads/scheduler.js";

const PIECE_SIZE = 256 << 10;
/** No format here packs better than this but bzip2, whose lost sizes are never known. A larger claim is itself damage. */
const MAX_RATIO = 8192;

/** A stretch of the recovered data. */
export interface RecoveredRange {
  /** `"verified"` data matches its check, `"unverified"` data has none or fails it, and `"lost"` data is not there. */
  state: "verified" | "unverified" | "lost";
  /** Where it comes from in the damaged file. */
  inputOffset: number;
  /** Where it is in the output. */
  outputOffset: number;
  /** Its size. Zeros stand for lost data of a known size, and nothing for that of an unknown size. */
  size: number | undefined;
  /** The damage, in words. Absent for verified data, and for data that only lacks a check. */
  reason?: string;
}

export class FileUnderRecovery implements DamagedFile {
  readonly ranges: RecoveredRange[] = [];
  readonly size: number;
  /** How far the file has been read. */
  position = 0;
  readonly #source: Source<Promise<Uint8Array>>;
  readonly #scheduler: Scheduler;
  readonly #signal: AbortSignal | undefined;
  readonly #output: Uint8Array<ArrayBuffer>;
  #piece = { offset: 0, bytes: NO_BYTES };
  #outputSize = 0;
  #zerosLeft: number;

  constructor(source: Source<Promise<Uint8Array>>, scheduler: Scheduler, signal: AbortSignal | undefined) {
    this.size = source.size;
    this.#source = source;
    this.#scheduler = scheduler;
    this.#signal = signal;
    this.#output = new Uint8Array(Math.min(8 * source.size + 1024, PIECE_SIZE));
    this.#zerosLeft = MAX_RATIO * source.size;
  }

  async read(offset: number, length: number): Promise<Uint8Array> {
    const reading = this.#source.read(offset, length, this.#signal);
    // After an abort nobody awaits it.
    reading.catch(() => {});
    await this.#scheduler.replyComesBefore(reading);
    return reading;
  }

  async view(offset: number, length: number): Promise<Uint8Array> {
    await this.#breathe();
    if (offset >= this.size) return NO_BYTES;
    const { offset: start, bytes } = this.#piece;
    if (offset < start || Math.min(offset + length, this.size) > start + bytes.length) {
      this.#piece = {
        offset,
        bytes: await this.read(offset, Math.min(Math.max(length, PIECE_SIZE), this.size - offset)),
      };
    }
    this.position = offset;
    return this.#piece.bytes.subarray(offset - this.#piece.offset);
  }

  async search<Found>(
    offset: number,
    width: number,
    find: (bytes: Uint8Array, offset: number) => Found | undefined,
  ): Promise<Found | undefined> {
    for (let at = offset; ; ) {
      const bytes = await this.view(at, 2 * width);
      const found = find(bytes, at);
      if (found !== undefined || at + bytes.length >= this.size) return found;
      at += bytes.length - width + 1;
    }
  }

  async *decode(offset: number, create: () => Coder): Salvaged<Attempt> {
    const attempt: Attempt = { size: 0, end: offset };
    let coder: Coder | undefined;
    try {
      for (let isOver = false; !isOver; ) {
        const io = { input: await this.view(attempt.end, 1), inputPos: 0, output: this.#output, outputPos: 0 };
        try {
          coder ??= create();
          isOver = step(coder, io, attempt.end + io.input.length >= this.size ? "finish" : "run");
        } catch (error) {
          if (!(error instanceof LzmaError)) throw error;
          attempt.error = error;
          isOver = true;
        }
        attempt.end += io.inputPos;
        attempt.size += io.outputPos;
        if (io.outputPos > 0) yield this.#output.slice(0, io.outputPos);
      }
      return attempt;
    } finally {
      coder?.dispose?.();
    }
  }

  keep(state: "verified" | "unverified", inputOffset: number, size: number, reason?: string): void {
    const last = this.ranges.at(-1);
    if (last?.state === state && last.size !== undefined && !last.reason && !reason) last.size += size;
    else if (size > 0)
      this.ranges.push({ state, inputOffset, outputOffset: this.#outputSize, size, ...(reason && { reason }) });
    this.#outputSize += size;
  }

  async *lose(inputOffset: number, reason: string, claimed?: number): Salvaged {
    const size = claimed !== undefined && claimed >= 0 && claimed <= this.#zerosLeft ? claimed : undefined;
    const last = this.ranges.at(-1);
    // A gap of unknown size takes in the damage right after it.
    if (last?.state === "lost" && last.size === undefined && !size) return;
    this.ranges.push({ state: "lost", inputOffset, outputOffset: this.#outputSize, size, reason });
    for (let left = size ?? 0; left > 0; left -= PIECE_SIZE) {
      await this.#breathe();
      yield new Uint8Array(Math.min(left, PIECE_SIZE));
    }
    this.#outputSize += size ?? 0;
    this.#zerosLeft -= size ?? 0;
  }

  async #breathe(): Promise<void> {
    if (this.#scheduler.shouldPause()) await this.#scheduler.resume();
    this.#signal?.throwIfAborted();
  }
}
