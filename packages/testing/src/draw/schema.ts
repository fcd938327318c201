import { LzmaError, type Schema } from "@xzkit/core";
import * as fc from "fast-check";
import type { Settings } from "../options.js";
import { type Definition, type Limits, limitsOf, type ZodSchema } from "./definitions.js";
import { integersBetween } from "./numbers.js";
import { arbitraryOf, narrowed } from "./sources.js";

export type Dict = Record<string, unknown>;
type Generators = Settings["generators"];

const UNIFORM_SHARE = 1 / 3;
const WRAPPERS = ["optional", "default", "prefault", "nullable", "nonoptional", "readonly", "catch"];

function numbers({ least, most, step, isInteger }: Limits): fc.Arbitrary<number> {
  if (step === undefined && !isInteger) return fc.double({ min: least, max: most, noNaN: true });
  const unit = step ?? 1;
  return integersBetween(Math.ceil(least / unit), Math.floor(most / unit), UNIFORM_SHARE).map((count) => count * unit);
}

/** Candidates for a schema that is only a function, such as z.custom() and z.instanceof(). */
function guesses(): fc.Arbitrary<unknown> {
  const powersOfTwo = fc.nat(32).map((exponent) => 2 ** exponent);
  const bytes = fc.uint8Array({ maxLength: 300, size: "max" });
  return fc.oneof(fc.nat(16), integersBetween(0, 2 ** 32), powersOfTwo, fc.boolean(), fc.string(), bytes);
}

/** The side of a pipe that describes its input. z.preprocess() puts the function first. */
function inputOf(pipe: Definition): ZodSchema {
  return pipe.in._zod.def.type === "transform" ? pipe.out : pipe.in;
}

function withoutUndefined(dict: Dict): Dict {
  return Object.fromEntries(Object.entries(dict).filter(([, value]) => value !== undefined));
}

/** Draws the inputs of schemas. It notes which of the author's generators it has used. */
class Drawer {
  readonly unused: Set<string>;
  readonly #generators: Generators;

  constructor(generators: Generators) {
    this.#generators = generators;
    this.unused = new Set(Object.keys(generators));
  }

  /** Values of the right shape, of which refinements may still refuse some. */
  candidates(schema: ZodSchema, path: string[]): fc.Arbitrary<unknown> {
    const { def } = schema._zod;
    const limits = limitsOf(def);
    const lengths = { minLength: limits.minLength, maxLength: limits.maxLength };
    const inner = (part: ZodSchema): fc.Arbitrary<unknown> =>
      path.length === 0 ? this.candidates(part, path) : this.#accepted(part, path);
    if (WRAPPERS.includes(def.type)) {
      const blanks = [undefined, null].filter((blank) => path.length > 0 && schema.safeParse(blank).success);
      const choices = blanks.map((blank) => ({ arbitrary: fc.constant(blank), weight: 1 }));
      return fc.oneof({ withCrossShrink: true }, ...choices, { arbitrary: inner(def.innerType), weight: 2 });
    }
    switch (def.type) {
      case "number":
        return numbers(limits);
      case "bigint":
        return numbers(limits).map(BigInt);
      case "boolean":
        return fc.boolean();
      case "string":
        return limits.pattern ? fc.stringMatching(limits.pattern) : fc.string(lengths);
      case "enum":
        return fc.constantFrom(...Object.values(def.entries));
      case "literal":
        return fc.constantFrom(...def.values);
      case "null":
      case "undefined":
        return fc.constantFrom(undefined, null);
      case "union":
        return fc.oneof(...def.options.map(inner));
      case "intersection":
        return fc.tuple(inner(def.left), inner(def.right)).map((both) => Object.assign({}, ...both));
      case "array":
        return fc.array(inner(def.element), lengths);
      case "tuple":
        return fc.tuple(...def.items.map(inner));
      case "record":
        return fc.dictionary(inner(def.keyType).map(String), inner(def.valueType), { noNullPrototype: true });
      case "pipe":
        return inner(inputOf(def));
      case "object":
        return this.#objects(def.shape, path);
      default:
        return guesses();
    }
  }

  #objects(shape: Definition["shape"], path: string[]): fc.Arbitrary<Dict> {
    const fields = Object.entries(shape).map(([key, field]) => {
      const name = [...path, key].join(".");
      if (!Object.hasOwn(this.#generators, name)) return [key, this.#accepted(field, [...path, key])];
      this.unused.delete(name);
      return [key, arbitraryOf(this.#generators[name] ?? [], `options.generators.${name}`)];
    });
    return fc.record<Dict>(Object.fromEntries(fields)).map(withoutUndefined);
  }

  #accepted(schema: ZodSchema, path: string[]): fc.Arbitrary<unknown> {
    const values = narrowed(this.candidates(schema, path), (value) => schema.safeParse(value).success);
    if (values) return values;
    const advice = `list some, as in { generators: { "${path.join(".")}": […] } }`;
    throw new LzmaError("OPTIONS", `No value could be drawn for the option ${path.join(".")}: ${advice}`);
  }
}

/** Options in which each field is valid by itself. */
export function drawOptions(schema: Schema<unknown>, generators: Generators): fc.Arbitrary<Dict> {
  if (!("_zod" in schema)) throw new LzmaError("USAGE", "Options can be drawn only from a schema of zod 4 or zod/mini");
  const drawer = new Drawer(generators);
  const options = drawer.candidates(schema as ZodSchema, []);
  const [stray] = drawer.unused;
  if (stray !== undefined) throw new LzmaError("OPTIONS", `options.generators.${stray}: the filter has no such option`);
  return options as fc.Arbitrary<Dict>;
}
