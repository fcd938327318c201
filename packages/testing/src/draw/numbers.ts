import * as fc from "fast-check";

/** Integers whose orders of magnitude are equally likely, so that a wide range does not give only huge ones. */
export function integersBetween(least: number, most: number): fc.Arbitrary<number> {
  const origin = Math.min(Math.max(0, least), most);
  const ranges: fc.Arbitrary<number>[] = [];
  for (let reach = 4; ; reach *= 4) {
    const [min, max] = [Math.max(least, origin - reach), Math.min(most, origin + reach)];
    ranges.push(fc.bigInt({ min: BigInt(min), max: BigInt(max) }).map(Number));
    if (min === least && max === most) break;
  }
  // A value with no history is shrunk by plain bisection, across the ranges.
  const whole = fc.bigInt({ min: BigInt(least), max: BigInt(most) });
  return new Reshrunk(fc.oneof(...ranges, fc.constantFrom(least, most)).map(BigInt), whole).map(Number);
}

/** Draws from one arbitrary, and shrinks as another does. */
class Reshrunk<Value> extends fc.Arbitrary<Value> {
  readonly #source: fc.Arbitrary<Value>;
  readonly #shrinker: fc.Arbitrary<Value>;

  constructor(source: fc.Arbitrary<Value>, shrinker: fc.Arbitrary<Value>) {
    super();
    this.#source = source;
    this.#shrinker = shrinker;
  }

  generate(random: fc.Random): fc.Value<Value> {
    return new fc.Value(this.#source.generate(random, undefined).value, undefined);
  }

  canShrinkWithoutContext(value: unknown): value is Value {
    return this.#shrinker.canShrinkWithoutContext(value);
  }

  shrink(value: Value, context: unknown): fc.Stream<fc.Value<Value>> {
    return this.#shrinker.shrink(value, context);
  }
}
