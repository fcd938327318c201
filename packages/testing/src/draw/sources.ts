import { LzmaError } from "@xzkit/core";
import * as fc from "fast-check";
import type { ValueSource } from "../options.js";

const PROBES = 2000;

export function arbitraryOf<Value>(source: ValueSource<Value>, path: string): fc.Arbitrary<Value> {
  if (Array.isArray(source) && source.length > 0) return fc.constantFrom(...source);
  if (typeof Object(source).generate === "function") return source as fc.Arbitrary<Value>;
  throw new LzmaError("OPTIONS", `${path}: expected a list of values or an arbitrary of fast-check`);
}

/** The values that `accepts` takes, or undefined if there seem to be none: a bare filter would search for ever. */
export function narrowed<Value>(
  arbitrary: fc.Arbitrary<Value>,
  accepts: (value: Value) => boolean,
): fc.Arbitrary<Value> | undefined {
  const search = fc.property(fc.noShrink(arbitrary), (value) => !accepts(value));
  return fc.check(search, { seed: 0, numRuns: PROBES }).failed ? arbitrary.filter(accepts) : undefined;
}
