import { LzmaError } from "@xzkit/core";
import { quoted } from "@xzkit/core/archive";
import type { Chunks } from "./decoding/stream.js";

/** The time for which an iteration stands at one entry, and that entry's content can be read. */
export class Visit {
  readonly #name: string;
  #chunks: Chunks | undefined;
  #isOver = false;

  constructor(name: string) {
    this.#name = name;
  }

  /** The chunks that `start` makes, once. A reader that is still at them when the visit ends gets an error. */
  async *read(start: () => Chunks): Chunks {
    this.#ensureCurrent();
    if (this.#chunks) throw this.#misuse("an iteration gives its content only once");
    this.#chunks = start();
    for await (const chunk of this.#chunks) {
      yield chunk;
      this.#ensureCurrent();
    }
  }

  /** Takes the decoder back from a reader that stopped halfway. */
  async end(): Promise<void> {
    this.#isOver = true;
    await this.#chunks?.return();
  }

  #ensureCurrent(): void {
    if (this.#isOver) throw this.#misuse("the iteration has moved on");
  }

  #misuse(fault: string): LzmaError {
    return new LzmaError("USAGE", `Cannot read ${quoted(this.#name)}: ${fault}; use the archive's read() or stream()`);
  }
}
