/** A plain range encoder, which shares nothing with the one under test. Probabilities are found by name and index. */
export class RangeEncoder {
  readonly #models = new Map<string, number[]>();
  #digits = [0];
  #low = 0;
  #range = 0xffff_ffff;

  forgetProbabilities(): void {
    this.#models.clear();
  }

  bit(model: string, index: number, bit: number | boolean): void {
    const chances = this.#models.get(model) ?? [];
    this.#models.set(model, chances);
    const chance = chances[index] ?? 1024;
    const bound = (this.#range >>> 11) * chance;
    chances[index] = bit ? chance - (chance >> 5) : chance + ((2048 - chance) >> 5);
    if (bit) this.#narrow(bound, this.#range - bound);
    else this.#narrow(0, bound);
  }

  tree(model: string, bits: number, value: number): void {
    for (let left = bits - 1; left >= 0; left--) {
      this.bit(model, (value | (1 << bits)) >> (left + 1), (value >> left) & 1);
    }
  }

  reversedTree(model: string, bits: number, value: number): void {
    let reversed = 0;
    for (let at = 0; at < bits; at++) reversed = (reversed << 1) | ((value >> at) & 1);
    this.tree(model, bits, reversed);
  }

  direct(bits: number, value: number): void {
    for (let left = bits - 1; left >= 0; left--) {
      const half = this.#range >>> 1;
      this.#narrow((value >>> left) & 1 ? half : 0, half);
    }
  }

  /** Ends this run of the coder and starts another, with the same probabilities. */
  finish(): Uint8Array {
    const bytes = Uint8Array.from([...this.#digits, ...[24, 16, 8, 0].map((shift) => this.#low >>> shift)]);
    this.#digits = [0];
    this.#low = 0;
    this.#range = 0xffff_ffff;
    return bytes;
  }

  #narrow(start: number, range: number): void {
    const digits = this.#digits;
    this.#low += start;
    this.#range = range;
    if (this.#low >= 2 ** 32) {
      this.#low -= 2 ** 32;
      let at = digits.length - 1;
      while (digits[at] === 255) digits[at--] = 0;
      digits[at] = (digits[at] as number) + 1;
    }
    if (range >= 2 ** 24) return;
    digits.push(this.#low >>> 24);
    this.#low = (this.#low << 8) >>> 0;
    this.#range *= 256;
  }
}
