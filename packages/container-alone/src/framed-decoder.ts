import { type Action, type Buffers, type Coder, FieldReader, LzmaError } from "@xzkit/core";

/** Reads a header of fixed size, and then the payload that it describes. */
export class FramedDecoder implements Coder {
  readonly #format: string;
  readonly #headerSize: number;
  readonly #open: (header: Uint8Array) => Coder;
  readonly #field = new FieldReader();
  #payload: Coder | undefined;

  constructor(format: string, headerSize: number, open: (header: Uint8Array) => Coder) {
    this.#format = format;
    this.#headerSize = headerSize;
    this.#open = open;
  }

  code(io: Buffers, action: Action): boolean {
    if (!this.#payload) {
      const header = this.#field.read(io, this.#headerSize);
      if (header) this.#payload = this.#open(header);
      else if (action === "finish")
        throw new LzmaError("TRUNCATED", `The input ends within the ${this.#format} header`);
    }
    return this.#payload?.code(io, action) ?? false;
  }

  dispose(): void {
    this.#payload?.dispose?.();
  }
}
