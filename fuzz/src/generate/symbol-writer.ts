import { RangeEncoder } from "./range-encoder.js";

export interface Model {
  lc: number;
  lp: number;
  pb: number;
}

export const MARKER_DISTANCE = 0xffff_ffff;

export function modelByte({ lc, lp, pb }: Model): number {
  return (pb * 5 + lp) * 9 + lc;
}

/** Writes any LZMA symbols that it is told to, valid or not, and works out what they decode to. Distances start at 0. */
export class SymbolWriter {
  /** The data since the last reset of the dictionary. */
  history: number[] = [];
  repeats = [0, 0, 0, 0];
  readonly #coder = new RangeEncoder();
  #model: Model;
  #state = 0;

  constructor(model: Model) {
    this.#model = model;
  }

  resetState(model: Model): void {
    this.#coder.forgetProbabilities();
    this.#model = model;
    this.#state = 0;
    this.repeats = [0, 0, 0, 0];
  }

  literal(byte: number): void {
    const { lc, lp } = this.#model;
    const model = `literal ${this.history.length % (1 << lp)} ${this.#byteAt(0) >> (8 - lc)}`;
    const guess = this.#byteAt(this.repeats[0] as number);
    this.#flag("match", false);
    let isFollowing = this.#state >= 7;
    for (let left = 7; left >= 0; left--) {
      const [bit, guessed] = [(byte >> left) & 1, (guess >> left) & 1];
      this.#coder.bit(model, ((byte | 256) >> (left + 1)) + (isFollowing ? 256 << guessed : 0), bit);
      isFollowing &&= bit === guessed;
    }
    this.#state = Math.max(0, this.#state - (this.#state < 10 ? 3 : 6));
    this.history.push(byte);
  }

  match(distance: number, length: number): void {
    this.#flag("match", true);
    this.#coder.bit("repeat", this.#state, false);
    this.#length("match", length);
    this.#distance(distance, length);
    // After lzip's flush marker the data goes on, with the same distances and state.
    if (distance === MARKER_DISTANCE) return;
    this.repeats = [distance, ...this.repeats.slice(0, 3)];
    this.#copy(length, 7, 10);
  }

  /** Only the latest distance, of rank 0, can have a length of 1. */
  repeat(rank: number, length: number): void {
    this.#flag("match", true);
    this.#coder.bit("repeat", this.#state, true);
    for (let step = 0; step <= Math.min(rank, 2); step++) this.#coder.bit(`past ${step}`, this.#state, rank > step);
    if (rank === 0) this.#flag("long", length > 1);
    if (length > 1) this.#length("repeat", length);
    this.repeats.unshift(...this.repeats.splice(rank, 1));
    this.#copy(length, length > 1 ? 8 : 9, 11);
  }

  finish(): Uint8Array {
    return this.#coder.finish();
  }

  get #phase(): number {
    return this.history.length % (1 << this.#model.pb);
  }

  #byteAt(distance: number): number {
    return this.history[this.history.length - 1 - distance] ?? 0;
  }

  #flag(name: string, bit: boolean): void {
    this.#coder.bit(name, this.#state * 16 + this.#phase, bit);
  }

  #length(kind: string, length: number): void {
    this.#coder.bit(`${kind} tier`, 0, length >= 10);
    if (length >= 10) this.#coder.bit(`${kind} tier`, 1, length >= 18);
    if (length >= 18) this.#coder.tree(`${kind} high`, 8, length - 18);
    else this.#coder.tree(`${kind} ${length >= 10} ${this.#phase}`, 3, (length - 2) & 7);
  }

  #distance(distance: number, length: number): void {
    const lowBits = 30 - Math.clz32(distance);
    const slot = distance < 4 ? distance : 2 * lowBits + (distance >>> lowBits);
    this.#coder.tree(`slot ${Math.min(length, 5)}`, 6, slot);
    if (slot >= 14) {
      this.#coder.direct(lowBits - 4, distance >>> 4);
      this.#coder.reversedTree("align", 4, distance);
    } else if (slot >= 4) this.#coder.reversedTree(`footer ${slot}`, lowBits, distance);
  }

  #copy(length: number, stateAfterLiteral: number, stateOtherwise: number): void {
    this.#state = this.#state < 7 ? stateAfterLiteral : stateOtherwise;
    for (let done = 0; done < length; done++) this.history.push(this.#byteAt(this.repeats[0] as number));
  }
}
