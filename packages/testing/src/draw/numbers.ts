import * as fc from "fast-check";

/** One draw in this many is an end of the range. */
const END_ODDS = 10;

class Integers extends fc.Arbitrary<number> {
  readonly #least: number;
  readonly #most: number;
  readonly #uniformShare: number;
  /** The simplest value, which the others shrink towards. */
  readonly #origin: number;

  constructor(least: number, most: number, uniformShare: number) {
    super();
    this.#least = least;
    this.#most = most;
    this.#uniformShare = uniformShare;
    this.#origin = Math.min(Math.max(0, least), most);
  }

  generate(random: fc.Random): fc.Value<number> {
    const [least, most, origin] = [this.#least, this.#most, this.#origin];
    if (random.nextInt(1, END_ODDS) === 1) return new fc.Value(random.nextBoolean() ? least : most, undefined);
    const bits = Math.ceil(Math.log2(Math.max(most - origin, origin - least, 4)));
    const reach = random.nextDouble() < this.#uniformShare ? Infinity : 2 ** random.nextInt(2, bits);
    const [min, max] = [Math.max(least, origin - reach), Math.min(most, origin + reach)];
    return new fc.Value(Math.min(min + Math.floor(random.nextDouble() * (max - min + 1)), max), undefined);
  }

  canShrinkWithoutContext(value: unknown): value is number {
    return Number.isInteger(value) && Number(value) >= this.#least && Number(value) <= this.#most;
  }

  shrink(value: number): fc.Stream<fc.Value<number>> {
    const simpler: number[] = [];
    for (let gap = value - this.#origin; gap !== 0; gap = Math.trunc(gap / 2)) simpler.push(value - gap);
    return fc.Stream.of(...simpler).map((candidate) => new fc.Value(candidate, undefined));
  }
}

/**
 * Integers whose orders of magnitude are equally likely, so that a wide range does not give only huge ones. A share of
 * them may be spread evenly instead, which sets the high bits more often.
 */
export function integersBetween(least: number, most: number, uniformShare = 0): fc.Arbitrary<number> {
  return new Integers(least, most, uniformShare);
}
