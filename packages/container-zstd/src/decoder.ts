import {
  type Action,
  type Buffers,
  type Container,
  type ContainerDecoder,
  type DecoderSettings,
  FieldReader,
  LzmaError,
  NO_BYTES,
  OutputQueue,
} from "@xzkit/core";
import { littleEndian, type Parsing, readFrame } from "./frame.js";
import { detect, isSkippable, MAGIC, startsFrame } from "./magic.js";

const SKIP_STEP = 64 << 10;

export class ZstdDecoder implements ContainerDecoder {
  overread: Uint8Array = NO_BYTES;
  readonly #settings: DecoderSettings;
  readonly #field = new FieldReader();
  readonly #output = new OutputQueue();
  readonly #parser = this.#readFrames();
  #wanted: IteratorResult<number, void> | undefined;
  #isBetweenFrames = false;

  constructor(settings: DecoderSettings) {
    this.#settings = settings;
  }

  code(io: Buffers, action: Action): boolean {
    this.#wanted ??= this.#parser.next();
    while (this.#output.drain(io)) {
      if (this.#wanted.done) return true;
      const field = this.#field.read(io, this.#wanted.value);
      if (!field) return action === "finish" && this.#endWithInput();
      this.#wanted = this.#parser.next(field);
      if (this.#settings.scheduler?.shouldPause()) break;
    }
    return false;
  }

  #endWithInput(): true {
    const { partial } = this.#field;
    if (!this.#isBetweenFrames || (partial.length > 0 && startsFrame(partial) !== false)) {
      throw new LzmaError("TRUNCATED", "The zstd data ends within a frame");
    }
    this.overread = partial;
    return true;
  }

  *#readFrames(): Parsing {
    const { concatenated, memlimit, ignoreCheck } = this.#settings;
    for (;;) {
      const magic = (yield MAGIC.length).slice();
      if (!startsFrame(magic)) {
        if (!this.#isBetweenFrames) throw new LzmaError("FORMAT", "The input is not in the zstd format", { offset: 0 });
        this.overread = magic;
        return;
      }
      this.#isBetweenFrames = false;
      if (isSkippable(magic)) {
        for (let left = littleEndian(yield 4); left > 0; left -= SKIP_STEP) yield Math.min(left, SKIP_STEP);
      } else {
        yield* readFrame(this.#output, memlimit, ignoreCheck !== true);
        if (!concatenated) return;
      }
      this.#isBetweenFrames = true;
    }
  }
}

/** The .zst format, named `"zstd"`: one or more frames in a row. It only decodes. */
export const zstdContainer: Container = {
  name: "zstd",
  detect,
  decoder: { create: (settings) => new ZstdDecoder(settings) },
};
