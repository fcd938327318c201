import { concatBytes } from "@xzkit/core";
import * as fc from "fast-check";

/** Finer edits of long data would use up the attempts to little effect. */
const MAX_PIECES = 32;

/** Shorter data first, then data with more null bytes. */
function* simplerThan(bytes: Uint8Array): Generator<Uint8Array> {
  for (let cut = bytes.length; cut > 0; cut >>= 1) yield bytes.slice(0, -cut);
  for (let size = bytes.length; size > 0 && size * MAX_PIECES >= bytes.length; size >>= 1) {
    for (let at = 0; at < bytes.length; at += size) {
      if (at + size < bytes.length) yield concatBytes([bytes.subarray(0, at), bytes.subarray(at + size)]);
      if (bytes.subarray(at, at + size).some(Boolean)) yield bytes.slice().fill(0, at, at + size);
    }
  }
}

/** Shrinks the bytes themselves, where fast-check would shrink only the recipe that made them. */
export class ShrinkingBytes extends fc.Arbitrary<Uint8Array> {
  readonly #source: fc.Arbitrary<Uint8Array>;

  constructor(source: fc.Arbitrary<Uint8Array>) {
    super();
    this.#source = source;
  }

  generate(random: fc.Random): fc.Value<Uint8Array> {
    return new fc.Value(this.#source.generate(random, undefined).value, undefined);
  }

  canShrinkWithoutContext(value: unknown): value is Uint8Array {
    return value instanceof Uint8Array;
  }

  shrink(bytes: Uint8Array): fc.Stream<fc.Value<Uint8Array>> {
    return new fc.Stream(simplerThan(bytes)).map((candidate) => new fc.Value(candidate, undefined));
  }
}
