import { LzmaError, viewOf } from "@xzkit/core";
import { damagedHeader } from "../errors.js";
import { Property, type PropertyName } from "./property.js";

/** Gives the next item of a list at each call, so that no list is allocated for what a header claims. */
export type Column<Value> = () => Value;

export function safeSize(size: number): number {
  if (Number.isSafeInteger(size)) return size;
  throw damagedHeader("it states a size or a count of 2^53 or more");
}

export function externalData(): LzmaError {
  return new LzmaError("UNSUPPORTED", "The 7z header keeps its data in additional streams, which are not supported");
}

/** Reads the primitive fields of a header, and never past its end. */
export class HeaderReader {
  position: number;
  readonly #bytes: Uint8Array;
  readonly #view: DataView;

  constructor(bytes: Uint8Array, position = 0) {
    this.position = position;
    this.#bytes = bytes;
    this.#view = viewOf(bytes);
  }

  get left(): number {
    return this.#bytes.length - this.position;
  }

  /** Another reader of the same bytes. */
  at(position: number): HeaderReader {
    return new HeaderReader(this.#bytes, position);
  }

  byte(): number {
    return this.#view.getUint8(this.#advance(1));
  }

  uint16(): number {
    return this.#view.getUint16(this.#advance(2), true);
  }

  uint32(): number {
    return this.#view.getUint32(this.#advance(4), true);
  }

  uint64(): bigint {
    return this.#view.getBigUint64(this.#advance(8), true);
  }

  bytes(size: number): Uint8Array {
    return this.#bytes.subarray(this.#advance(size), this.position);
  }

  /** A size or a count. */
  number(): number {
    return safeSize(this.id());
  }

  /** The leading ones of the first byte count the bytes that follow, and its other bits are the highest. It may round. */
  id(): number {
    const first = this.byte();
    const extra = Math.clz32(~(first << 24));
    let value = 0;
    let scale = 1;
    for (let count = 0; count < extra; count++, scale *= 256) value += this.byte() * scale;
    return value + (first & (0xff >> extra)) * scale;
  }

  /** The length of a list whose items take a byte or more each. */
  count(items: string): number {
    const count = this.number();
    if (count > this.left) throw damagedHeader(`it claims ${count} ${items}, and has no room for them`);
    return count;
  }

  /** Passes the ID if it comes next. */
  accept(name: PropertyName): boolean {
    const isNext = this.#bytes[this.position] === Property[name];
    if (isNext) this.position++;
    return isNext;
  }

  expect(name: PropertyName): void {
    const id = this.byte();
    if (id !== Property[name]) throw damagedHeader(`it has property ${id} where ${Property[name]} (${name}) belongs`);
  }

  /** Passes the flag that says where a list is. */
  expectInline(): void {
    if (this.byte() !== 0) throw externalData();
  }

  /** A vector of bits, highest first, and how many of them are set. */
  bits(count: number): { next: Column<boolean>; ones: number } {
    const bytes = this.bytes(Math.ceil(count / 8));
    const bitAt = (index: number): number => ((bytes[Math.floor(index / 8)] ?? 0) >> (7 - (index % 8))) & 1;
    let ones = 0;
    for (let index = 0; index < count; index++) ones += bitAt(index);
    let index = 0;
    return { next: () => bitAt(index++) === 1, ones };
  }

  /** Which of `count` items have a value. */
  presence(count: number): { next: Column<boolean>; ones: number } {
    return this.byte() === 0 ? this.bits(count) : { next: () => true, ones: count };
  }

  /** The CRCs of `count` streams, if any come next. */
  digests(count: number): Column<number | undefined> {
    if (!this.accept("crc")) return () => undefined;
    const { next, ones } = this.presence(count);
    const values = new HeaderReader(this.bytes(4 * ones));
    return () => (next() ? values.uint32() : undefined);
  }

  #advance(size: number): number {
    if (size > this.left) throw damagedHeader("it ends in the middle of a field");
    this.position += size;
    return this.position - size;
  }
}
