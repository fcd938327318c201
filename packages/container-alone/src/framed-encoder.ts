import {
  type Action,
  type Backlog,
  type Buffers,
  type Chain,
  ChainEncoder,
  type Coder,
  type CoderContext,
  OutputQueue,
} from "@xzkit/core";

/** Writes a header, and then a chain's raw data. */
export class FramedEncoder implements Coder {
  readonly #header = new OutputQueue();
  readonly #payload: ChainEncoder;

  constructor(header: Uint8Array, chain: Chain, context: CoderContext) {
    this.#header.push(header);
    this.#payload = new ChainEncoder(chain, context);
  }

  get backlog(): Backlog | undefined {
    return this.#payload.backlog;
  }

  code(io: Buffers, action: Action): boolean {
    return this.#header.drain(io) && this.#payload.code(io, action);
  }

  dispose(): void {
    this.#payload.dispose();
  }
}
