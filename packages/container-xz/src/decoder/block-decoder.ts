import {
  type Action,
  type Buffers,
  type Check,
  type Coder,
  FieldReader,
  type Hasher,
  inputLeft,
  LzmaError,
  restate,
} from "@xzkit/core";
import type { BlockHeader } from "../format/block-header.js";
import { isNull, paddingAfter } from "../format/fields.js";
import { truncated } from "./locate.js";

/** What is known of a Block once its header has been read. */
export interface BlockInfo extends BlockHeader {
  /** Its place among the file's Blocks, from 1. */
  number: number;
  /** Where its Compressed Data starts in the file. */
  dataOffset: number;
  checkSize: number;
  /** Set if the sizes are the Index's, not the header's. */
  isFromIndex?: boolean;
}

function upTo(bytes: Uint8Array, end: number): Uint8Array {
  return end < bytes.length ? bytes.subarray(0, end) : bytes;
}

function endsWith(trailer: Uint8Array, digest: Uint8Array, size: number): boolean {
  let at = 0;
  while (at < size && trailer[trailer.length - size + at] === digest[at]) at++;
  return at === size && digest.length === size;
}

/** Decodes and verifies what follows a Block Header: the Compressed Data, the Block Padding and the Check. */
export class BlockDecoder implements Coder {
  compressedSize = 0;
  uncompressedSize = 0;
  readonly #info: BlockInfo;
  readonly #chain: Coder;
  readonly #check: Check | undefined;
  readonly #hasher: Hasher | undefined;
  readonly #trailer = new FieldReader();
  #hasDataEnded = false;

  /** `chain` decodes its filters, and is disposed of with it. Without `check` the Check field is skipped. */
  constructor(info: BlockInfo, chain: Coder, check: Check | undefined) {
    this.#info = info;
    this.#check = check;
    this.#hasher = check?.create();
    this.#chain = chain;
  }

  code(io: Buffers, action: Action): boolean {
    this.#hasDataEnded ||= this.#decodeData(io, action);
    return this.#hasDataEnded && this.#verifyTrailer(io, action);
  }

  dispose(): void {
    this.#chain.dispose?.();
  }

  get #name(): string {
    return `Block ${this.#info.number}`;
  }

  get #offset(): number {
    return this.#info.dataOffset + this.compressedSize - (this.#chain.backlog?.input ?? 0);
  }

  #decodeData(io: Buffers, action: Action): boolean {
    const { compressedSize = Infinity, uncompressedSize = Infinity } = this.#info;
    const inputAllowed = compressedSize - this.compressedSize;
    const outputAllowed = uncompressedSize - this.uncompressedSize;
    const holdsRest = inputLeft(io) >= inputAllowed;
    const { input, inputPos, output, outputPos } = io;
    // One byte over is what tells too much output from exactly enough.
    const window = {
      input: upTo(input, inputPos + inputAllowed),
      inputPos,
      output: upTo(output, outputPos + outputAllowed + 1),
      outputPos,
    };
    let hasEnded = false;
    let failure: unknown;
    try {
      hasEnded = this.#chain.code(window, holdsRest ? "finish" : action);
    } catch (error) {
      failure = error;
    }
    const written = Math.min(window.outputPos - outputPos, outputAllowed);
    io.inputPos = window.inputPos;
    io.outputPos += written;
    this.compressedSize += window.inputPos - inputPos;
    this.uncompressedSize += written;

    if (window.outputPos > io.outputPos) throw this.#wrongSize("Uncompressed", uncompressedSize, "more");
    if (failure) throw this.#explain(failure, holdsRest);
    if (written > 0) this.#hasher?.update(output.subarray(outputPos, io.outputPos));
    if (hasEnded) this.#verifySizes();
    return hasEnded;
  }

  #explain(error: unknown, holdsRest: boolean): unknown {
    if (!(error instanceof LzmaError)) return error;
    if (error.code !== "TRUNCATED") {
      return restate(error, this.#offset, `${this.#name}: `);
    }
    if (!holdsRest) return truncated(this.#name, this.#offset);
    return this.#wrongSize("Compressed", this.#info.compressedSize, "more");
  }

  #verifySizes(): void {
    const { compressedSize = this.compressedSize, uncompressedSize = this.uncompressedSize } = this.#info;
    if (compressedSize !== this.compressedSize)
      throw this.#wrongSize("Compressed", compressedSize, this.compressedSize);
    if (uncompressedSize !== this.uncompressedSize) {
      throw this.#wrongSize("Uncompressed", uncompressedSize, this.uncompressedSize);
    }
  }

  #wrongSize(kind: string, stated: number | undefined, real: number | "more"): LzmaError {
    const claim = this.#info.isFromIndex ? `The Index gives ${this.#name}'s` : `The header of ${this.#name} gives its`;
    const reason = `${claim} ${kind} Size as ${stated} bytes, but it has ${real}`;
    return new LzmaError("CORRUPT", reason, { offset: this.#offset });
  }

  #verifyTrailer(io: Buffers, action: Action): boolean {
    const paddingSize = paddingAfter(this.compressedSize);
    const trailer = this.#trailer.read(io, paddingSize + this.#info.checkSize);
    if (!trailer) {
      if (action === "finish") throw truncated(this.#name, this.#offset + this.#trailer.partial.length);
      return false;
    }
    if (!isNull(trailer, 0, paddingSize)) {
      throw new LzmaError("CORRUPT", `The padding of ${this.#name} is not null`, { offset: this.#offset });
    }
    if (this.#hasher && !endsWith(trailer, this.#hasher.digest(), this.#info.checkSize)) {
      const reason = `The data of ${this.#name} does not match its ${this.#check?.name} check`;
      throw new LzmaError("CHECK", reason, { offset: this.#offset + paddingSize });
    }
    return true;
  }
}
