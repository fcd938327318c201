import { type Buffers, FieldReader, inputLeft, NO_BYTES } from "@xzkit/core";
import { truncated } from "./locate.js";

/** A part of the decoder. It yields wherever `code()` must return false, and goes on from there at the next call. */
export type Steps<Result = void> = Generator<void, Result, void>;

function noBuffers(): Buffers {
  return { input: NO_BYTES, inputPos: 0, output: NO_BYTES, outputPos: 0 };
}

/** The buffers of the present call, and the place in the file that they stand for. */
export class Cursor {
  io: Buffers = noBuffers();
  /** Whether `io` holds the last of the input. */
  isLast = false;
  readonly #field = new FieldReader();
  readonly #scratch: Uint8Array[] = [];
  #base = 0;

  /** How many bytes of the file have been consumed. */
  get offset(): number {
    return this.#base + this.io.inputPos;
  }

  /** The next byte, if it has come. */
  get next(): number | undefined {
    return this.io.input[this.io.inputPos];
  }

  attach(io: Buffers, isLast: boolean): void {
    this.#base = this.offset - io.inputPos;
    this.io = io;
    this.isLast = isLast;
  }

  detach(): void {
    this.attach(noBuffers(), false);
  }

  /** Waits for input. False if there will be none. */
  *hasMore(): Steps<boolean> {
    while (inputLeft(this.io) === 0 && !this.isLast) yield;
    return inputLeft(this.io) > 0;
  }

  /** Waits for the next byte, which `field` needs, and leaves it unread. */
  *peek(field: string): Steps<number> {
    yield* this.hasMore();
    const byte = this.next;
    if (byte === undefined) throw truncated(field, this.offset);
    return byte;
  }

  /**
   * A field that is all at hand, which lasts until the next of its size. In a file of tiny Streams, a view and a
   * generator for each field would take most of the time.
   */
  take(size: number): Uint8Array | undefined {
    const { io } = this;
    if (inputLeft(io) < size) return undefined;
    this.#scratch[size] ??= new Uint8Array(size);
    const bytes = this.#scratch[size];
    for (let at = 0; at < size; at++) bytes[at] = io.input[io.inputPos + at] as number;
    io.inputPos += size;
    return bytes;
  }

  /** Waits for a whole field. It may be a view of the input, so it lasts until the next yield. */
  *read(size: number, field: string): Steps<Uint8Array> {
    for (;;) {
      const bytes = this.#field.read(this.io, size);
      if (bytes) return bytes;
      yield* this.peek(field);
    }
  }
}
