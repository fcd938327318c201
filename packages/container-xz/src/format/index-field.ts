import { type Buffers, FieldReader, inputLeft, LzmaError } from "@xzkit/core";
import { crc32Within } from "../checks/crc.js";
import { CRC32_SIZE, isNull, padAndSeal, paddingAfter, readUint32 } from "./fields.js";
import { pushVli, VliReader } from "./vli.js";

/** The first byte of an Index. A Block Header never starts with it. */
export const INDEX_INDICATOR = 0;
export const MIN_UNPADDED_SIZE = 5;

/** What the Index says of one Block. */
export interface IndexRecord {
  /** The size of the Block Header, the Compressed Data and the Check. */
  unpaddedSize: number;
  /** The size of its data. */
  uncompressedSize: number;
}

export class IndexWriter {
  readonly #records: number[] = [];
  #count = 0;

  add({ unpaddedSize, uncompressedSize }: IndexRecord): void {
    pushVli(this.#records, unpaddedSize);
    pushVli(this.#records, uncompressedSize);
    this.#count++;
  }

  encode(): Uint8Array {
    const start = [INDEX_INDICATOR];
    pushVli(start, this.#count);
    return padAndSeal(start.concat(this.#records));
  }
}

export interface IndexListener {
  onCount?(count: number): void;
  onRecord(record: IndexRecord): void;
}

/** Reads an Index, from its Indicator on, out of input in any pieces. It keeps no Records. */
export class IndexReader {
  /** How many bytes have been read. */
  size = 0;
  readonly #listener: IndexListener;
  readonly #vli = new VliReader("The Index");
  readonly #tail = new FieldReader();
  #recordsLeft: number | undefined;
  #unpaddedSize: number | undefined;
  #crc = 0;

  constructor(listener: IndexListener) {
    this.#listener = listener;
  }

  /** True once the whole Index has been read and found intact. */
  read(io: Buffers): boolean {
    const start = io.inputPos;
    while (this.#recordsLeft !== 0 && inputLeft(io) > 0) this.#takeByte(io.input[io.inputPos++] ?? 0);
    this.#crc = crc32Within(io.input, start, io.inputPos, this.#crc);

    const paddingSize = paddingAfter(this.size);
    const tail = this.#recordsLeft === 0 && this.#tail.read(io, paddingSize + CRC32_SIZE);
    if (!tail) return false;
    if (!isNull(tail, 0, paddingSize)) throw new LzmaError("CORRUPT", "The Index Padding is not null");
    if (crc32Within(tail, 0, paddingSize, this.#crc) !== readUint32(tail, paddingSize)) {
      throw new LzmaError("CORRUPT", "The Index does not match its CRC32");
    }
    this.size += tail.length;
    return true;
  }

  #takeByte(byte: number): void {
    if (this.size++ > 0) {
      const value = this.#vli.push(byte);
      if (value !== undefined) this.#takeInteger(Number(value));
    } else if (byte !== INDEX_INDICATOR) {
      throw new LzmaError("CORRUPT", "The Index lacks its Indicator");
    }
  }

  #takeInteger(value: number): void {
    if (this.#recordsLeft === undefined) {
      this.#listener.onCount?.(value);
      this.#recordsLeft = value;
    } else if (this.#unpaddedSize === undefined) {
      if (value < MIN_UNPADDED_SIZE) throw new LzmaError("CORRUPT", `The Index lists a Block of only ${value} bytes`);
      this.#unpaddedSize = value;
    } else {
      this.#listener.onRecord({ unpaddedSize: this.#unpaddedSize, uncompressedSize: value });
      this.#unpaddedSize = undefined;
      this.#recordsLeft--;
    }
  }
}
