import { LzmaError } from "@xzkit/core";

const MAX_VLI_BYTES = 9;

/** Appends a variable-length integer: seven bits a byte, the lowest first, and the top bit set on all but the last. */
export function pushVli(bytes: number[], value: number | bigint): void {
  let rest = BigInt(value);
  for (; rest >= 0x80n; rest >>= 7n) bytes.push(Number(rest & 0x7fn) | 0x80);
  bytes.push(Number(rest));
}

/** Reads variable-length integers a byte at a time. They reach 63 bits, so they are bigints. */
export class VliReader {
  readonly #field: string;
  #value = 0n;
  #length = 0;

  /** `field` is what messages call the place: `"The Index"`. */
  constructor(field: string) {
    this.#field = field;
  }

  /** Takes a byte, and returns the integer if that was its last. */
  push(byte: number): bigint | undefined {
    if (byte === 0 && this.#length > 0) {
      throw new LzmaError("CORRUPT", `${this.#field} holds an integer that is not in its shortest form`);
    }
    if (byte < 0x80 && this.#length === 0) return BigInt(byte);
    const value = this.#value | (BigInt(byte & 0x7f) << BigInt(7 * this.#length));
    const isLast = byte < 0x80;
    this.#value = isLast ? 0n : value;
    this.#length = isLast ? 0 : this.#length + 1;
    if (this.#length === MAX_VLI_BYTES) {
      throw new LzmaError("CORRUPT", `${this.#field} holds an integer of more than 63 bits`);
    }
    return isLast ? value : undefined;
  }
}
