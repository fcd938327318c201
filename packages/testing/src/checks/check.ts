import * as fc from "fast-check";
import type { Dict } from "../draw/schema.js";
import type { FilterCheckName } from "../failure.js";
import type { Settings } from "../options.js";
import type { Subject } from "../subject.js";

/** Options, and data that they suit. */
export interface Case {
  options: Dict;
  data: Uint8Array;
}

/** What the checks work with. */
export interface Bench {
  subject: Subject;
  settings: Settings;
  cases: fc.Arbitrary<Case>;
}

export interface Check {
  name: FilterCheckName;
  examples: fc.Arbitrary<object>;
  /** Throws if the filter fails on this one of the `examples`. */
  verify(example: object): void;
}

/** A check that draws one of `bases`, and a value for each of `extras`. */
export function check<Base extends object, Extras extends object>(
  name: FilterCheckName,
  bases: fc.Arbitrary<Base>,
  extras: { [Key in keyof Extras]: fc.Arbitrary<Extras[Key]> },
  verify: (example: Base & Extras) => void,
): Check {
  const examples = fc.tuple(bases, fc.record(extras)).map(([base, more]) => ({ ...base, ...more }));
  return { name, examples, verify };
}
