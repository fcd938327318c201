import { concatBytes, NO_BYTES } from "@xzkit/core";

/** Reads fields and runs of bytes from data that arrives in pieces. What it gives must not be changed. */
export interface ByteReader {
  /** How many bytes have been taken. */
  readonly position: number;
  /** How many bytes are unread, whether they have arrived or not. `Infinity` if that is not known. */
  readonly left: number;
  /** The bytes that have arrived, for a tight loop to read in place. Filling replaces them. */
  readonly bytes: Uint8Array;
  /** The first of {@link bytes} that is unread. A loop that reads in place moves it on. */
  at: number;
  /** How many unread bytes have arrived. */
  readonly atHand: number;
  /** Whether fewer than `count` bytes are at hand, and more may come. */
  lacks(count: number): boolean;
  /** Waits until `count` bytes are at hand, or one. False if the end comes first. */
  fill(count?: number): Promise<boolean>;
  /** Takes up to `most` of the bytes at hand. */
  take(most: number): Uint8Array;
  /** Takes the next `size` bytes, or fewer at the end. */
  read(size: number): Promise<Uint8Array>;
  /** The next `size` bytes, or fewer at the end, without taking them. */
  peek(size: number): Promise<Uint8Array>;
  /** The bytes up to a position, or up to the end if that comes first, as they arrive. */
  chunksTo(position: number): AsyncGenerator<Uint8Array, void>;
  /** Drops the bytes before a position. False if the end comes first. */
  skipTo(position: number): Promise<boolean>;
}

/** A failure of the source repeats at every later call. */
export class ChunkReader implements ByteReader {
  bytes = NO_BYTES;
  at = 0;
  readonly #chunks: AsyncIterator<Uint8Array>;
  #size: number;
  #received = 0;
  #arrival: Promise<boolean> | undefined;

  constructor(chunks: AsyncIterable<Uint8Array>, size = Infinity) {
    this.#chunks = chunks[Symbol.asyncIterator]();
    this.#size = size;
  }

  get position(): number {
    return this.#received - this.atHand;
  }

  get left(): number {
    return this.#size - this.position;
  }

  get atHand(): number {
    return this.bytes.length - this.at;
  }

  lacks(count: number): boolean {
    return this.atHand < count && this.#received < this.#size;
  }

  async fill(count = 1): Promise<boolean> {
    while (this.lacks(count)) await this.#next();
    return this.atHand >= count;
  }

  take(most: number): Uint8Array {
    const start = this.at;
    this.at += Math.max(0, Math.min(most, this.atHand));
    return this.bytes.subarray(start, this.at);
  }

  async read(size: number): Promise<Uint8Array> {
    if (size <= this.atHand) return this.take(size);
    const pieces: Uint8Array[] = [];
    for await (const piece of this.chunksTo(this.position + size)) pieces.push(piece);
    return concatBytes(pieces);
  }

  async peek(size: number): Promise<Uint8Array> {
    await this.fill(size);
    return this.bytes.subarray(this.at, this.at + size);
  }

  async *chunksTo(end: number): AsyncGenerator<Uint8Array, void> {
    while (this.position < end && (this.atHand > 0 || (await this.fill()))) yield this.take(end - this.position);
  }

  async skipTo(position: number): Promise<boolean> {
    do this.take(position - this.position);
    while (this.position < position && (await this.fill()));
    return this.position === position;
  }

  /** Runs the source to its end, where it makes its own checks. */
  async finish(): Promise<void> {
    do this.take(Infinity);
    while (await this.#next());
  }

  async close(): Promise<void> {
    await this.#chunks.return?.();
  }

  /** Shared, because an entry's stream may still be waiting here when the iteration moves on. */
  #next(): Promise<boolean> {
    this.#arrival ??= this.#receive();
    return this.#arrival;
  }

  async #receive(): Promise<boolean> {
    const { done, value } = await this.#chunks.next();
    if (done) {
      this.#size = this.#received;
      return false;
    }
    this.bytes = this.atHand > 0 ? concatBytes([this.bytes.subarray(this.at), value]) : value;
    this.at = 0;
    this.#received += value.length;
    this.#arrival = undefined;
    return true;
  }
}
