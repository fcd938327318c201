import { NO_BYTES } from "@xzkit/core";

const SMALLEST_PART = 2 << 10;
export const LARGEST_PART: number = 256 << 10;

/** Holds a Block's Compressed Data until its size is known. It grows in parts, which the next Block uses again. */
export class Spool {
  readonly #parts: Uint8Array[] = [];
  #partsInUse = 0;
  /** The unwritten rest of the last part in use. */
  #room: Uint8Array = NO_BYTES;

  /** Where to write next. It is never empty. */
  room(): Uint8Array {
    if (this.#room.length === 0) {
      const index = this.#partsInUse++;
      this.#parts[index] ??= new Uint8Array(Math.min(SMALLEST_PART * 2 ** index, LARGEST_PART));
      this.#room = this.#parts[index];
    }
    return this.#room;
  }

  /** Keeps the first `size` bytes of the room. */
  commit(size: number): void {
    this.#room = this.#room.subarray(size);
  }

  /** Empties the spool. The returned bytes last until the next write. */
  take(): Uint8Array[] {
    const parts = this.#parts.slice(0, this.#partsInUse);
    const last = parts.pop();
    if (last) parts.push(last.subarray(0, last.length - this.#room.length));
    this.#partsInUse = 0;
    this.#room = NO_BYTES;
    return parts;
  }
}
