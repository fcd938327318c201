import { join } from "./bytes.js";
import type { Random } from "./random.js";

/**
 * A writer passes every field of a file through this, and works out later sizes and CRCs from what it gets back. So a
 * file is wrong only where the mutator strikes. The fields lie on a line, each as wide as its weight, and `points` on
 * that line say which are struck.
 */
export class Mutator {
  /** The total weight of the fields so far. */
  span = 0;
  readonly random: Random;
  readonly #points: readonly number[];

  constructor(random: Random, points: readonly number[] = []) {
    this.random = random;
    this.#points = points;
  }

  strikes(weight = 1): boolean {
    const start = this.span;
    this.span += weight;
    for (const point of this.#points) if (point >= start && point < this.span) return true;
    return false;
  }

  /** A field of up to 64 bits. */
  big(value: number | bigint, bits: number, weight = 2): bigint {
    const given = BigInt(value);
    if (!this.strikes(weight)) return given;
    const { random } = this;
    const power = 1n << BigInt(random.below(bits));
    const nudge = BigInt(random.pick([-4, -2, -1, -1, 1, 1, 2, 4]));
    const noise = (BigInt(random.uint32()) << 32n) | BigInt(random.uint32());
    const edge = 1n << BigInt(random.pick([31, 32, 53, 63]));
    const choices = [given + nudge, given + nudge, given ^ power, given + edge, power, power - 1n, 0n, -1n, noise];
    return BigInt.asUintN(bits, random.pick(choices));
  }

  number(value: number, bits: number, weight = 2): number {
    return Number(this.big(value, bits, weight));
  }

  /** Bytes that are altered in place. */
  fixed(given: Uint8Array | readonly number[], weight = 1): Uint8Array {
    const bytes = join(given);
    return this.strikes(weight) ? this.#alter(bytes) : bytes;
  }

  /** Bytes that may also be cut, lengthened or spliced. */
  bytes(given: Uint8Array, weight = 1): Uint8Array {
    if (!this.strikes(weight)) return given;
    const { random } = this;
    const at = this.#place(given.length + 1);
    const count = 1 + random.size(40);
    const from = random.below(given.length);
    const [head, tail] = [given.subarray(0, at), given.subarray(at)];
    const filler = new Uint8Array(count).fill(random.pick([0, 0, 255]));
    const insertion = random.pick([filler, random.bytes(count), given.subarray(from, from + count)]);
    return random.pick([
      () => this.#alter(join(given)),
      () => this.#alter(join(given)),
      () => this.#alter(join(given)),
      () => head,
      () => join(head, tail.subarray(count)),
      () => join(head, given.subarray(from)),
      () => join(head, insertion, tail),
      () => join(head, insertion, tail.subarray(count)),
      () => join(given, insertion),
    ])();
  }

  /** Parts of which one may be dropped, repeated or moved. */
  list<Item>(given: readonly Item[], weight = 1): readonly Item[] {
    if (!this.strikes(weight) || given.length === 0) return given;
    const { random } = this;
    const items = [...given];
    const at = random.below(items.length);
    const taken = random.oneIn(2) ? items.splice(at, 1) : items.slice(at, at + 1);
    if (items.length === given.length || random.oneIn(2)) items.splice(random.below(items.length + 1), 0, ...taken);
    return items;
  }

  /** Both ends are favoured, since a coder starts and stops there. */
  #place(size: number): number {
    const near = this.random.size(size - 1);
    return this.random.pick([near, size - 1 - near, this.random.below(size)]);
  }

  #alter(bytes: Uint8Array): Uint8Array {
    const { random } = this;
    const at = this.#place(bytes.length);
    const old = bytes[at] ?? 0;
    bytes[at] = random.pick([old ^ (1 << random.below(8)), old + 1, old - 1, 0, 255, random.uint32()]);
    return bytes;
  }
}
