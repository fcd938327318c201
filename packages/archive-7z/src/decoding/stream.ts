import { concatBytes, NO_BYTES } from "@xzkit/core";
import type { PackedStream } from "../header/start-header.js";
import { type Session, verifyCrc } from "../session.js";

/** The output of one step: large enough to spread the cost of a promise, small enough to stay in the cache. */
export const CHUNK_SIZE = 256 << 10;

/** A stream between coders. It gives exactly its stated size in chunks that are not empty, or fails. */
export type Chunks = AsyncGenerator<Uint8Array, void>;

/** Passes chunks on, and fails after the last if they do not have this CRC. */
export async function* checked(chunks: Chunks, crc: number, subject: string, session: Session): Chunks {
  const hasher = session.startCrc();
  for await (const chunk of chunks) {
    hasher.update(chunk);
    yield chunk;
  }
  verifyCrc(hasher, crc, subject);
}

async function* range(offset: number, end: number, session: Session): Chunks {
  while (offset < end) {
    await session.breathe();
    const chunk = await session.readSome(offset, end - offset);
    offset += chunk.length;
    session.bytesIn += chunk.length;
    yield chunk;
  }
}

export function packedChunks({ offset, size, crc }: PackedStream, subject: string, session: Session): Chunks {
  const chunks = range(offset, offset + size, session);
  return crc === undefined ? chunks : checked(chunks, crc, subject, session);
}

/** One input of a coder: the bytes at hand, and the way to get more. */
export class Feed {
  bytes = NO_BYTES;
  position = 0;
  readonly #chunks: Chunks;
  #toCome: number;

  constructor(chunks: Chunks, size: number) {
    this.#chunks = chunks;
    this.#toCome = size;
  }

  get atHand(): number {
    return this.bytes.length - this.position;
  }

  /** How many bytes are unread, at hand or not. */
  get left(): number {
    return this.atHand + this.#toCome;
  }

  /** Whether fewer than `count` bytes are at hand, and a refill would bring more. */
  lacks(count: number): boolean {
    return this.atHand < count && this.#toCome > 0;
  }

  async refill(): Promise<void> {
    const chunk = (await this.#chunks.next()).value ?? NO_BYTES;
    this.#toCome -= chunk.length;
    this.bytes = this.atHand > 0 ? concatBytes([this.bytes.subarray(this.position), chunk]) : chunk;
    this.position = 0;
  }

  /** Runs the stream to its end, where it makes its own checks. */
  async finish(): Promise<void> {
    while (!(await this.#chunks.next()).done);
  }

  async close(): Promise<void> {
    await this.#chunks.return();
  }
}
