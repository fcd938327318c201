import {
  type Action,
  type Buffers,
  ChainEncoder,
  type Coder,
  type EncoderSettings,
  inputLeft,
  LzmaError,
} from "@xzkit/core";
import { FILTER_BZIP2 } from "../format.js";

function refuseWhatCannotBeStored({ chain, check, blockSize }: EncoderSettings): void {
  if (chain[0]?.filter.id !== FILTER_BZIP2) {
    const names = chain.map(({ filter }) => filter.name).join(", ");
    throw new LzmaError("OPTIONS", `options.filters: the bz2 format holds bzip2 alone, got ${names}`);
  }
  if (check && check.name !== "crc32") {
    throw new LzmaError("OPTIONS", `options.check: the bz2 format always has crc32, got ${check.name}`);
  }
  if (blockSize !== undefined && blockSize !== Infinity) {
    throw new LzmaError("OPTIONS", "options.blockSize: the bz2 format takes its block size from the preset");
  }
}

/** Writes a .bz2 file. A flush ends the stream and more data starts another, unless it is a sync flush that the filter can do. */
export class FileEncoder implements Coder {
  readonly #settings: EncoderSettings;
  #stream: ChainEncoder | undefined;

  constructor(settings: EncoderSettings) {
    refuseWhatCannotBeStored(settings);
    this.#settings = settings;
    this.#stream = new ChainEncoder(settings.chain, settings);
  }

  code(io: Buffers, action: Action): boolean {
    if (!this.#stream && inputLeft(io) === 0) return action !== "run";
    this.#stream ??= new ChainEncoder(this.#settings.chain, this.#settings);
    if (action === "run" || (action === "sync-flush" && !this.#stream.unflushable))
      return this.#stream.code(io, action);
    if (!this.#stream.code(io, "finish")) return false;
    this.dispose();
    return true;
  }

  dispose(): void {
    this.#stream?.dispose();
    this.#stream = undefined;
  }
}
