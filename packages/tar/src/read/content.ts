import { LzmaError, type Scheduler } from "@xzkit/core";
import { quoted } from "@xzkit/core/archive";
import type { TarEntry } from "../entry.js";
import type { ByteReader } from "./byte-reader.js";
import { truncated } from "./faults.js";

const HOLE_CHUNK_SIZE = 256 << 10;

type Chunks = AsyncGenerator<Uint8Array, void>;

/** The content that `input` stands before. It can be read once, until it is closed. */
export class ContentWindow {
  readonly #input: ByteReader;
  readonly #entry: TarEntry;
  readonly #bounds: readonly number[];
  readonly #scheduler: Scheduler;
  #wasOpened = false;
  #isClosed = false;

  /** `bounds` has the start and the end of each stretch that is stored. The rest of the content is null bytes. */
  constructor(input: ByteReader, entry: TarEntry, bounds: readonly number[], scheduler: Scheduler) {
    this.#input = input;
    this.#entry = entry;
    this.#bounds = bounds;
    this.#scheduler = scheduler;
  }

  async *chunks(): Chunks {
    this.#ensureOpen();
    if (this.#wasOpened) throw this.#misuse("only once");
    this.#wasOpened = true;
    let position = 0;
    let isHole = true;
    for (const end of [...this.#bounds, this.#entry.size]) {
      while (position < end) {
        const chunk = await (isHole ? this.#nullBytes(end - position) : this.#storedBytes(end - position));
        position += chunk.length;
        yield chunk;
      }
      isHole = !isHole;
    }
  }

  close(): void {
    this.#isClosed = true;
  }

  async #storedBytes(most: number): Promise<Uint8Array> {
    this.#ensureOpen();
    const hasMore = await this.#input.fill();
    this.#ensureOpen();
    if (!hasMore) throw truncated(`inside ${quoted(this.#entry.name)}`);
    return this.#input.take(most);
  }

  async #nullBytes(most: number): Promise<Uint8Array> {
    // A hole of any size takes no input, so the decoder cannot be the one to let the event loop turn.
    if (this.#scheduler.shouldPause()) await this.#scheduler.resume();
    this.#ensureOpen();
    return new Uint8Array(Math.min(most, HOLE_CHUNK_SIZE));
  }

  #ensureOpen(): void {
    if (this.#isClosed) throw this.#misuse("only while the iteration stands at that entry");
  }

  #misuse(rule: string): LzmaError {
    return new LzmaError("USAGE", `The content of ${quoted(this.#entry.name)} can be read ${rule}`);
  }
}
