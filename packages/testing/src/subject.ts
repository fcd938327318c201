import {
  ChainEncoder,
  type Coder,
  chainMemusage,
  createChainDecoder,
  type Filter,
  type Link,
  type Side,
} from "@xzkit/core";
import { type Chunking, WHOLE } from "./draw/chunking.js";
import type { Dict } from "./draw/schema.js";
import { Driver } from "./driver.js";
import { Breach, describe, messageOf } from "./failure.js";

/** Output may pass what is expected by this much before it counts as endless. */
const SLACK = 1 << 18;
const MAX_EXPANSION = 16;

/** The filter under test. Its coders run behind the core's guard, as they do in use. */
export class Subject {
  readonly filter: Filter;
  readonly #live = new Set<Coder>();

  constructor(filter: Filter) {
    this.filter = filter;
  }

  accepts(options: unknown): boolean {
    return this.filter.options.safeParse(options).success;
  }

  link(options: Dict): Link {
    const { filter } = this;
    const result = filter.options.safeParse(options);
    if (result.success) return { filter, options: result.data, dict: { ...options, id: filter.id } };
    const issues = result.error.issues.map(({ path, message }) => [...path.map(String), message].join(": "));
    throw new Error(`The schema refuses ${describe(options)} (${issues.join("; ")})`);
  }

  memusage(options: Dict, side: Side): number {
    const chain = [this.link(options)];
    try {
      return this.filter[side] ? chainMemusage(chain, side) : 0;
    } catch (error) {
      throw new Breach("memusage", messageOf(error));
    }
  }

  canFlush(options: Dict): boolean {
    const encoder = new ChainEncoder([this.link(options)], {});
    encoder.dispose();
    return encoder.unflushable === undefined;
  }

  /** Starts a coder for data of about `size` bytes. It lives until `release`. */
  start(side: Side, options: Dict, size: number, chunking: Chunking = WHOLE): Driver {
    const chain = [this.link(options)];
    const coder = side === "encoder" ? new ChainEncoder(chain, {}) : createChainDecoder(chain, {});
    this.#live.add(coder);
    return new Driver(coder, chunking, size * MAX_EXPANSION + SLACK);
  }

  encode(options: Dict, data: Uint8Array, chunking?: Chunking): Uint8Array {
    return this.#finish(this.start("encoder", options, data.length, chunking), data).output;
  }

  decode(options: Dict, encoded: Uint8Array, size: number, chunking?: Chunking): Driver {
    return this.#finish(this.start("decoder", options, size, chunking), encoded);
  }

  /** Disposes of every coder. */
  release(): void {
    const coders = [...this.#live];
    this.#live.clear();
    for (const coder of coders) coder.dispose?.();
  }

  #finish(driver: Driver, input: Uint8Array): Driver {
    try {
      return driver.feed(input, "finish");
    } finally {
      this.release();
    }
  }
}
