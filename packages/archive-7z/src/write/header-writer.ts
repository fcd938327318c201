import { Property, type PropertyName } from "../header/property.js";

/** Writes the primitive fields of a header. */
export class HeaderWriter {
  #bytes = new Uint8Array(256);
  #size = 0;

  get written(): Uint8Array {
    return this.#bytes.subarray(0, this.#size);
  }

  byte(value: number): void {
    this.#reserve(1);
    this.#bytes[this.#size++] = value;
  }

  bytes(bytes: Uint8Array): void {
    this.#reserve(bytes.length);
    this.#bytes.set(bytes, this.#size);
    this.#size += bytes.length;
  }

  ids(...names: PropertyName[]): void {
    for (const name of names) this.byte(Property[name]);
  }

  /** A little-endian number of `width` bytes. */
  uint(value: number, width: number): void {
    for (let rest = value, count = 0; count < width; count++, rest = Math.floor(rest / 256)) this.byte(rest % 256);
  }

  /** A size or a count. */
  number(value: number): void {
    let extra = 0;
    while (value >= 2 ** (7 * (extra + 1))) extra++;
    this.byte(((0xff00 >> extra) & 0xff) | Math.floor(value / 256 ** extra));
    this.uint(value, extra);
  }

  /** A vector of bits, highest first. */
  bits(flags: readonly boolean[]): void {
    for (let at = 0; at < flags.length; at += 8) {
      this.byte(flags.slice(at, at + 8).reduce((byte, flag, bit) => (flag ? byte | (0x80 >> bit) : byte), 0));
    }
  }

  /** Says which of the values are there, and gives those. */
  presence<Value>(values: readonly (Value | undefined)[]): Value[] {
    const present = values.filter((value) => value !== undefined);
    this.byte(present.length === values.length ? 1 : 0);
    if (present.length < values.length) this.bits(values.map((value) => value !== undefined));
    return present;
  }

  /** The CRCs of some streams, if any has one. */
  digests(crcs: readonly (number | undefined)[]): void {
    if (crcs.every((crc) => crc === undefined)) return;
    this.ids("crc");
    for (const crc of this.presence(crcs)) this.uint(crc, 4);
  }

  /** A property of the entries, which has its size before it. */
  property(name: PropertyName, write: (body: HeaderWriter) => void): void {
    const body = new HeaderWriter();
    write(body);
    this.ids(name);
    this.number(body.#size);
    this.bytes(body.written);
  }

  #reserve(size: number): void {
    if (this.#size + size <= this.#bytes.length) return;
    const larger = new Uint8Array(2 * (this.#size + size));
    larger.set(this.written);
    this.#bytes = larger;
  }
}
