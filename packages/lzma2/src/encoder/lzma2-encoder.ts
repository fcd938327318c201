import {
  type Action,
  type Backlog,
  type Buffers,
  type CoderContext,
  equalBytes,
  type FilterEncoder,
  NO_BYTES,
  OutputQueue,
} from "@xzkit/core";
import {
  END_OF_CHUNKS,
  PACKED,
  PACKED_AFTER_DICTIONARY_RESET,
  PACKED_AFTER_STATE_RESET,
  PACKED_WITH_NEW_MODEL,
  STORED,
  STORED_AFTER_DICTIONARY_RESET,
} from "../chunk.js";
import { MAX_LZMA2_LITERAL_BITS, modelOf, packModel } from "../model.js";
import type { Lzma2Options } from "../options.js";
import { EncodingEngine } from "./engine.js";
import { MAX_STORED_SIZE } from "./memory-plan.js";
import { searchOf } from "./search.js";

/** A chunk holds up to 2 MiB of input, and its last symbol may be the longest match. */
const CHUNK_INPUT_LIMIT = (2 << 20) - 273;

export class Lzma2Encoder implements FilterEncoder<Lzma2Options> {
  readonly #engine: EncodingEngine;
  readonly #context: CoderContext;
  readonly #queue = new OutputQueue();
  #options: Lzma2Options;
  #chunkStart: number;
  /** The control byte of the next packed chunk, which says what the decoder must reset. */
  #control: number;
  /** Whether the last chunk was stored, and nothing has been encoded since. Noise is then passed over. */
  #isInNoise = false;
  #hasEnded = false;

  constructor(options: Lzma2Options, context: CoderContext) {
    this.#engine = new EncodingEngine(options, MAX_LZMA2_LITERAL_BITS, context);
    this.#context = context;
    this.#options = options;
    this.#chunkStart = this.#engine.position;
    this.#control = this.#chunkStart > 0 ? PACKED_WITH_NEW_MODEL : PACKED_AFTER_DICTIONARY_RESET;
    this.#engine.resetState(modelOf(options));
  }

  get backlog(): Backlog {
    return this.#engine.backlog;
  }

  code(io: Buffers, action: Action): boolean {
    const engine = this.#engine;
    while (this.#queue.drain(io)) {
      if (this.#hasEnded) return true;
      const limit = this.#chunkStart + CHUNK_INPUT_LIMIT;
      if (engine.isFull || engine.position >= limit) {
        this.#closeChunk();
      } else if (!engine.hasCaughtUp(io, action)) {
        if (this.#context.scheduler?.shouldPause()) break;
        if (engine.hasParse) this.#advance(limit);
        else if (!engine.prepare(io, action)) break;
      } else if (engine.position > this.#chunkStart) {
        this.#closeChunk();
      } else if (action === "finish") {
        this.#queue.push(Uint8Array.of(END_OF_CHUNKS));
        this.#hasEnded = true;
      } else {
        return true;
      }
    }
    return false;
  }

  update(options: Lzma2Options): boolean {
    const before = this.#options;
    if (JSON.stringify(searchOf(options)) !== JSON.stringify(searchOf(before))) return false;
    if (!equalBytes(options.preset_dict ?? NO_BYTES, before.preset_dict ?? NO_BYTES)) return false;
    this.#options = options;
    if (packModel(modelOf(options)) !== packModel(modelOf(before))) this.#reset(PACKED_WITH_NEW_MODEL);
    return true;
  }

  dispose(): void {
    this.#engine.dispose();
  }

  #reset(control: number): void {
    this.#control = Math.max(this.#control, control);
    this.#engine.resetState(modelOf(this.#options));
  }

  #advance(limit: number): void {
    const engine = this.#engine;
    const passedOver = engine.position - this.#chunkStart;
    const { noiseLeft } = engine;
    if (this.#isInNoise && noiseLeft > 0 && passedOver + noiseLeft <= MAX_STORED_SIZE) {
      engine.position += noiseLeft;
    } else if (this.#isInNoise && passedOver > 0) {
      this.#writeStored();
    } else {
      this.#isInNoise = false;
      engine.encode(limit);
    }
  }

  #closeChunk(): void {
    const engine = this.#engine;
    if (this.#isInNoise) {
      this.#writeStored();
      return;
    }
    engine.finishRange();
    const packed = engine.takeOutput();
    const size = engine.position - this.#chunkStart;
    // The header of a stored chunk is two bytes shorter.
    this.#isInNoise = packed.length + 2 >= size;
    if (this.#isInNoise) this.#writeStored();
    else this.#writePacked(packed, size);
    engine.resetRange();
  }

  #writePacked(packed: Uint8Array, size: number): void {
    const header = [
      this.#control | ((size - 1) >> 16),
      (size - 1) >> 8,
      size - 1,
      (packed.length - 1) >> 8,
      packed.length - 1,
    ];
    if (this.#control >= PACKED_WITH_NEW_MODEL) header.push(packModel(modelOf(this.#options)));
    this.#queue.push(new Uint8Array(header), packed);
    this.#control = PACKED;
    this.#chunkStart += size;
  }

  #writeStored(): void {
    const bytes = this.#engine.window.view(this.#chunkStart, this.#engine.position);
    this.#chunkStart += bytes.length;
    const isFirst = this.#control === PACKED_AFTER_DICTIONARY_RESET;
    const control = isFirst ? STORED_AFTER_DICTIONARY_RESET : STORED;
    this.#queue.push(Uint8Array.of(control, (bytes.length - 1) >> 8, bytes.length - 1), bytes);
    if (isFirst) this.#control = PACKED_WITH_NEW_MODEL;
    // The decoder has not seen the symbols that trained the statistics.
    this.#reset(PACKED_AFTER_STATE_RESET);
  }
}
