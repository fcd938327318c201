import { equalBytes, type Hasher, NO_BYTES, toBytes } from "@xzkit/core";
import { sha256Check } from "../checks/sha256.js";
import type { IndexRecord } from "../format/index-field.js";

const BATCH_SIZE = 512;

/**
 * A list of Records in constant memory, good only for comparing with another. Full batches go into a SHA-256, since a
 * CRC could be forged; most files never fill one.
 */
export class RecordDigest {
  count = 0;
  readonly #batch: number[] = [];
  #hasher: Hasher | undefined;

  add({ unpaddedSize, uncompressedSize }: IndexRecord): void {
    this.count++;
    if (this.#batch.push(unpaddedSize, uncompressedSize) < BATCH_SIZE) return;
    this.#hasher ??= sha256Check.create();
    this.#hasher.update(toBytes(Float64Array.from(this.#batch.splice(0))));
  }

  /** Ends both lists. */
  equals(other: RecordDigest): boolean {
    return (
      this.count === other.count &&
      this.#batch.every((size, index) => size === other.#batch[index]) &&
      equalBytes(this.#hasher?.digest() ?? NO_BYTES, other.#hasher?.digest() ?? NO_BYTES)
    );
  }
}
