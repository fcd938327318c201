import { LzmaError } from "@xzkit/core";
import { quoted, type TarEntry } from "../entry.js";
import type { ByteReader } from "./byte-reader.js";
import { truncated } from "./faults.js";

/** The content that `input` stands before. It can be read once, until it is closed. */
export class ContentWindow {
  readonly #input: ByteReader;
  readonly #name: string;
  readonly #end: number;
  #wasOpened = false;
  #isClosed = false;

  constructor(input: ByteReader, { name, size }: TarEntry) {
    this.#input = input;
    this.#name = name;
    this.#end = input.position + size;
  }

  async *chunks(): AsyncGenerator<Uint8Array, void> {
    this.#ensureOpen();
    if (this.#wasOpened) throw this.#misuse("only once");
    this.#wasOpened = true;
    for (let left = this.#end - this.#input.position; left > 0; ) {
      this.#ensureOpen();
      const hasMore = await this.#input.fill();
      this.#ensureOpen();
      if (!hasMore) throw truncated(`inside ${quoted(this.#name)}`);
      const chunk = this.#input.take(left);
      left -= chunk.length;
      yield chunk;
    }
  }

  close(): void {
    this.#isClosed = true;
  }

  #ensureOpen(): void {
    if (this.#isClosed) throw this.#misuse("only while the iteration stands at that entry");
  }

  #misuse(rule: string): LzmaError {
    return new LzmaError("USAGE", `The content of ${quoted(this.#name)} can be read ${rule}`);
  }
}
