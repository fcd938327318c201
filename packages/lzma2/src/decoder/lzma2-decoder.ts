import { type Action, type Buffers, type Coder, FieldReader, inputLeft, LzmaError } from "@xzkit/core";
import {
  END_OF_CHUNKS,
  headerSizeOf,
  PACKED,
  PACKED_AFTER_STATE_RESET,
  PACKED_WITH_NEW_MODEL,
  resetsDictionary,
  sizeAt,
  unpackedSizeAt,
} from "../chunk.js";
import { literalBitsOf, MAX_LZMA2_LITERAL_BITS, type Model, unpackModel } from "../model.js";
import type { Lzma2Options } from "../options.js";
import { presetDictionaryOf } from "../presets.js";
import { DecodingEngine, damageOf } from "./engine.js";

function corrupt(fault: string): LzmaError {
  return new LzmaError("CORRUPT", `The LZMA2 data is damaged: ${fault}`);
}

export class Lzma2Decoder implements Coder {
  /** Set to have it return before a chunk that resets the dictionary. */
  stopsAtParts = false;
  /** Whether it has just done so. */
  protected isAtReset = false;
  readonly #engine: DecodingEngine;
  readonly #header = new FieldReader();
  #next: "header" | "stored" | "packed" | "end" = "header";
  readonly #startsEmpty: boolean;
  #needsDictionaryReset: boolean;
  /** Undefined while the next packed chunk must bring one. */
  #model: Model | undefined;
  #packedLeft = 0;
  #unpackedLeft = 0;
  /** Thrown once the bytes before it are out. */
  #damage: LzmaError | undefined;

  constructor(options: Lzma2Options) {
    this.#engine = new DecodingEngine(options, MAX_LZMA2_LITERAL_BITS);
    this.#startsEmpty = !presetDictionaryOf(options);
    this.#needsDictionaryReset = this.#startsEmpty;
  }

  /** Whether all its chunks are whole, and their output is written. */
  get isBetweenChunks(): boolean {
    return this.#next === "header" && this.#header.partial.length === 0 && this.#engine.window.isDrained;
  }

  code(io: Buffers, action: Action): boolean {
    this.isAtReset = false;
    // What a damaged chunk makes beyond its stated size is never output.
    while (this.#engine.window.drain(io, Math.max(-this.#unpackedLeft, 0))) {
      if (this.#damage) throw this.#damage;
      if (this.#next === "end") return true;
      this.isAtReset = this.stopsAtParts && this.isBetweenChunks && resetsDictionary(io.input[io.inputPos] ?? 0);
      if (this.isAtReset) break;
      if (this.#step(io)) continue;
      if (action === "finish") throw new LzmaError("TRUNCATED", "The LZMA2 data is cut short");
      break;
    }
    return false;
  }

  /** The reset of the dictionary that must come first does the rest. */
  restart(): boolean {
    this.#next = "header";
    this.#needsDictionaryReset = true;
    return this.#startsEmpty;
  }

  dispose(): void {
    this.#engine.dispose();
  }

  /** False if nothing can be done without more input. */
  #step(io: Buffers): boolean {
    if (this.#next === "packed") return this.#unpack(io);
    if (inputLeft(io) === 0) return false;
    if (this.#next === "stored") this.#copy(io);
    else this.#readHeader(io);
    return true;
  }

  #readHeader(io: Buffers): void {
    const control = this.#header.partial[0] ?? io.input[io.inputPos] ?? 0;
    const headerSize = headerSizeOf(control);
    if (!headerSize) throw corrupt(`${control} is not a control byte`);
    if (control === END_OF_CHUNKS) {
      io.inputPos++;
      this.#next = "end";
      return;
    }
    const header = this.#header.read(io, headerSize);
    if (!header) return;

    if (resetsDictionary(control)) {
      this.#engine.window.clear();
      this.#needsDictionaryReset = false;
      this.#model = undefined;
    }
    if (this.#needsDictionaryReset) throw corrupt("its first chunk does not reset the dictionary");
    this.#unpackedLeft = unpackedSizeAt(header, 0);
    if (control >= PACKED) this.#startPacked(control, header);
    else this.#next = "stored";
  }

  #startPacked(control: number, header: Uint8Array): void {
    if (control >= PACKED_WITH_NEW_MODEL) {
      const model = unpackModel(header[5] ?? 0);
      if (!model || literalBitsOf(model) > MAX_LZMA2_LITERAL_BITS) throw corrupt("a chunk has invalid lc, lp and pb");
      this.#model = model;
    }
    if (!this.#model) throw corrupt("a chunk lacks the lc, lp and pb that must follow a dictionary reset");
    if (control >= PACKED_AFTER_STATE_RESET) this.#engine.resetState(this.#model);
    this.#engine.resetRange();
    this.#packedLeft = sizeAt(header, 3);
    this.#next = "packed";
  }

  #copy(io: Buffers): void {
    const count = this.#engine.window.append(io.input, io.inputPos, this.#unpackedLeft);
    io.inputPos += count;
    this.#unpackedLeft -= count;
    if (this.#unpackedLeft === 0) this.#next = "header";
  }

  #unpack(io: Buffers): boolean {
    const engine = this.#engine;
    const start = io.inputPos;
    const stop = engine.decode(io, this.#packedLeft, this.#unpackedLeft);
    this.#packedLeft -= io.inputPos - start;
    this.#unpackedLeft -= engine.produced;

    const isExact = this.#unpackedLeft === 0 && this.#packedLeft === 0 && engine.isRangeFinished;
    if (stop === "marker") this.#damage = corrupt("a chunk holds an end marker");
    else if (isExact) this.#next = "header";
    else if (this.#unpackedLeft <= 0 || (stop === "starved" && this.#packedLeft === 0)) {
      this.#damage = corrupt("a chunk does not end where its header says");
    } else this.#damage = damageOf(stop);
    return stop !== "starved" || engine.produced > 0 || inputLeft(io) > 0 || this.#damage !== undefined;
  }
}
