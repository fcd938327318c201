import type { Member, WriteContext } from "@xzkit/archive";
import { toBytes } from "@xzkit/core";
import { BLOCK_SIZE, paddedSize } from "../blocks.js";
import { paxHeaderOf, writeHeader } from "./header.js";

/** Small entries are gathered into chunks of about this size, since a step of the encoder costs more than one of them. */
const BATCH_SIZE = 128 << 10;
const END_SIZE = 2 * BLOCK_SIZE;

/** Bytes on their way out. It has room for a further `BATCH_SIZE` until it is full. */
class Batch {
  #bytes = new Uint8Array(2 * BATCH_SIZE + END_SIZE);
  /** Where chunks are copied to, if each may take the place of the last. */
  readonly #chunk: Uint8Array | undefined;
  #size = 0;

  constructor(reusesChunks: boolean) {
    this.#chunk = reusesChunks ? new Uint8Array(this.#bytes.length) : undefined;
  }

  get isFull(): boolean {
    return this.#size >= BATCH_SIZE;
  }

  /** Adds null bytes, and gives them to be filled. */
  reserve(size: number): Uint8Array {
    this.#size += size;
    return this.#bytes.subarray(this.#size - size, this.#size);
  }

  /** Adds bytes, and gives the chunks that are then due. */
  add(bytes: Uint8Array): Uint8Array[] {
    if (bytes.length > BATCH_SIZE) return [...this.take(), bytes];
    const due = this.isFull ? this.take() : [];
    this.reserve(bytes.length).set(bytes);
    return due;
  }

  take(): Uint8Array[] {
    const chunk = this.#chunk?.subarray(0, this.#size) ?? new Uint8Array(this.#size);
    chunk.set(this.#bytes.subarray(0, this.#size));
    this.#bytes.fill(0, 0, this.#size);
    this.#size = 0;
    return chunk.length > 0 ? [chunk] : [];
  }
}

/** The bytes of a tar archive. */
export async function* writeEntries(
  members: AsyncIterable<Member>,
  context?: WriteContext,
): AsyncGenerator<Uint8Array, void> {
  const batch = new Batch(context?.mayReuseChunks === true);
  for await (const member of members) {
    const { entry } = member;
    const pax = paxHeaderOf(entry);
    if (pax) yield* batch.add(pax);
    writeHeader(batch.reserve(BLOCK_SIZE), entry);
    const chunks = member.chunks();
    // Waiting for what is at hand would take longer than packing a small file does.
    if (Array.isArray(chunks)) for (const chunk of chunks) for (const due of batch.add(toBytes(chunk))) yield due;
    else for await (const chunk of chunks) for (const due of batch.add(toBytes(chunk))) yield due;
    batch.reserve(paddedSize(entry.size) - entry.size);
    if (batch.isFull) yield* batch.take();
  }
  batch.reserve(END_SIZE);
  yield* batch.take();
}
