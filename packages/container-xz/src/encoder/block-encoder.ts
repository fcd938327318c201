import {
  type Action,
  type Backlog,
  type Buffers,
  type Chain,
  ChainEncoder,
  type Check,
  type Coder,
  type CoderContext,
  concatBytes,
  type Hasher,
  LzmaError,
} from "@xzkit/core";
import { paddingAfter } from "../format/fields.js";

/** What is known of a Block once its data has been encoded. */
export interface BlockEnd {
  compressedSize: number;
  uncompressedSize: number;
  /** The Block Padding and the Check. */
  trailer: Uint8Array;
}

/** Makes a Block's Compressed Data, and keeps the sizes and the check that go around it. */
export class BlockEncoder implements Coder {
  readonly chain: ChainEncoder;
  compressedSize = 0;
  uncompressedSize = 0;
  readonly #check: Check;
  readonly #hasher: Hasher;

  constructor(chain: Chain, check: Check, context: CoderContext) {
    this.#check = check;
    this.#hasher = check.create();
    this.chain = new ChainEncoder(chain, context);
  }

  get backlog(): Backlog | undefined {
    return this.chain.backlog;
  }

  code(io: Buffers, action: Action): boolean {
    const { inputPos, outputPos } = io;
    const isDone = this.chain.code(io, action);
    if (io.inputPos > inputPos) this.#hasher.update(io.input.subarray(inputPos, io.inputPos));
    this.uncompressedSize += io.inputPos - inputPos;
    this.compressedSize += io.outputPos - outputPos;
    return isDone;
  }

  /** To be called once, after the finish. */
  end(): BlockEnd {
    const { name, size } = this.#check;
    const digest = this.#hasher.digest();
    if (digest.length !== size)
      throw new LzmaError("USAGE", `The check ${name} gave ${digest.length} bytes of ${size}`);
    if (this.compressedSize === 0)
      throw new LzmaError("USAGE", "The chain gave no bytes, and a Block needs at least one");
    const trailer = concatBytes([new Uint8Array(paddingAfter(this.compressedSize)), digest]);
    return { compressedSize: this.compressedSize, uncompressedSize: this.uncompressedSize, trailer };
  }

  dispose(): void {
    this.chain.dispose();
  }
}
