import {
  defaultRegistry,
  type Hasher,
  LzmaError,
  NO_BYTES,
  type Registry,
  Scheduler,
  type Source,
  viewOf,
} from "@xzkit/core";
import type { Open7zOptions } from "./options.js";

/** The most that is asked of a source at once. */
export const READ_SIZE = 1 << 20;

/** What all the work on one open archive shares. */
export class Session {
  readonly options: Open7zOptions;
  readonly registry: Registry;
  readonly scheduler: Scheduler;
  readonly sourceSize: number;
  /** How many packed bytes the decoders have been given. */
  bytesIn = 0;
  readonly #source: Source<Promise<Uint8Array>>;
  #window = { offset: 0, bytes: NO_BYTES };
  #isClosed = false;

  constructor(source: Source<Promise<Uint8Array>>, options: Open7zOptions) {
    this.options = options;
    this.registry = options.registry ?? defaultRegistry;
    this.scheduler = new Scheduler(this.registry, options.signal);
    this.sourceSize = source.size;
    this.#source = source;
  }

  get isClosed(): boolean {
    return this.#isClosed;
  }

  /** Throws after an abort or a close. */
  ensureLive(): void {
    this.options.signal?.throwIfAborted();
    if (this.#isClosed) throw new LzmaError("USAGE", "The archive is closed");
  }

  /** Awaited between steps of work: gives the event loop a turn when that is due. */
  breathe(): Promise<void> | undefined {
    this.ensureLive();
    return this.scheduler.shouldPause() ? this.scheduler.resume() : undefined;
  }

  /**
   * Reads at least one byte and at most `length`, which must not be changed. Reads that follow each other fetch ever
   * more, so that a run of small blocks takes few requests.
   */
  async readSome(offset: number, length: number): Promise<Uint8Array> {
    this.ensureLive();
    let window = this.#window;
    const end = window.offset + window.bytes.length;
    if (offset < window.offset || offset >= end) {
      const wanted = offset === end ? Math.max(length, 2 * window.bytes.length) : length;
      const size = Math.min(wanted, READ_SIZE, this.sourceSize - offset);
      window = { offset, bytes: await this.#source.read(offset, size, this.options.signal) };
      this.#window = window;
    }
    return window.bytes.subarray(offset - window.offset, offset - window.offset + length);
  }

  startCrc(): Hasher {
    const check = this.registry.findCheck("crc32");
    if (check) return check.create();
    throw new LzmaError("UNSUPPORTED", "7z archives need the check crc32: pass crc32Check to registerCheck()");
  }

  close(): void {
    if (this.#isClosed) return;
    this.#isClosed = true;
    this.#window = { offset: 0, bytes: NO_BYTES };
    this.#source.close?.();
  }
}

/** Ends a CRC, and throws unless it is the one that the archive states. */
export function verifyCrc(hasher: Hasher, stated: number, subject: string): void {
  if (viewOf(hasher.digest()).getUint32(0, true) === stated) return;
  throw new LzmaError("CHECK", `${subject} is damaged: its CRC does not match`);
}
