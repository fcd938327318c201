import {
  type Coder,
  type CoderContext,
  decodeInParts,
  inputLeft,
  type Part,
  type PartedDecoder,
  type PartTask,
  partTask,
} from "@xzkit/core";
import { END_OF_CHUNKS } from "../chunk.js";
import { MAX_LZMA2_LITERAL_BITS } from "../model.js";
import type { Lzma2Options } from "../options.js";
import { dictionarySizeOf } from "../presets.js";
import { ChunkScanner } from "./chunk-scanner.js";
import { engineMemusage } from "./engine.js";
import { Lzma2Decoder } from "./lzma2-decoder.js";

// LZMA2 on several threads. What follows a reset of the dictionary depends on nothing before it.
type Details = Required<Pick<Lzma2Options, "dict_size">>;

class ChunkRun extends ChunkScanner implements Part<Details> {
  readonly details: Details;

  constructor(details: Details) {
    super(details.dict_size);
    this.details = details;
  }

  get memusage(): number {
    // A window grows with its data.
    return engineMemusage({ dict_size: Math.min(this.details.dict_size, 2 * this.outputSize) }, MAX_LZMA2_LITERAL_BITS);
  }

  next(): ChunkRun | undefined {
    return this.control === END_OF_CHUNKS ? undefined : new ChunkRun(this.details);
  }

  /** The next chunk is a reset or the end, so the decoder needs to know nothing of this run. */
  skip(): void {}
}

class PartedLzma2Decoder extends Lzma2Decoder implements PartedDecoder<Details> {
  readonly #details: Details;

  constructor(options: Lzma2Options) {
    super(options);
    this.#details = { dict_size: dictionarySizeOf(options) };
  }

  nextPart(): ChunkRun | undefined {
    return this.isAtReset ? new ChunkRun(this.#details) : undefined;
  }
}

export const decodeChunksTask: PartTask<Details> = /* @__PURE__ */ partTask("lzma2-decode-chunks", (details) => {
  const decoder = new Lzma2Decoder(details);
  return {
    code: (io, action) =>
      decoder.code(io, "run") || (action === "finish" && inputLeft(io) === 0 && decoder.isBetweenChunks),
    dispose: () => decoder.dispose(),
  };
});

export function createThreadedDecoder(options: Lzma2Options, context: CoderContext): Coder {
  return decodeInParts(new PartedLzma2Decoder(options), decodeChunksTask, [], context);
}
