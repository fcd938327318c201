import {
  type Buffers,
  ChainEncoder,
  codeWithin,
  type EncoderSettings,
  type Hasher,
  NO_BYTES,
  OutputQueue,
} from "@xzkit/core";
import { encodeHeader, HEADER_SIZE } from "./header.js";
import { type Recipe, startCrc32 } from "./plugins.js";
import { encodeTrailer, TRAILER_SIZE } from "./trailer.js";

/** Writes one member: a header, LZMA data with an end marker, and a trailer. */
export class MemberWriter {
  dataSize = 0;
  readonly #crc: Hasher;
  readonly #payload: ChainEncoder;
  readonly #framing = new OutputQueue();
  #payloadSize = 0;
  #hasTrailer = false;

  constructor({ chain, dictionarySize }: Recipe, settings: EncoderSettings) {
    this.#crc = startCrc32(settings.registry);
    this.#payload = new ChainEncoder(chain, settings);
    this.#framing.push(encodeHeader(dictionarySize));
  }

  /** Takes up to `limit` bytes of input. */
  write(io: Buffers, limit: number): void {
    if (!this.#framing.drain(io)) return;
    const { inputPos, outputPos } = io;
    codeWithin(this.#payload, io, "run", limit, Infinity);
    this.#crc.update(io.input.subarray(inputPos, io.inputPos));
    this.dataSize += io.inputPos - inputPos;
    this.#payloadSize += io.outputPos - outputPos;
  }

  /** Takes no more input. True once the whole member is out. */
  close(io: Buffers): boolean {
    if (!this.#framing.drain(io)) return false;
    if (this.#hasTrailer) return true;
    const rest = { input: NO_BYTES, inputPos: 0, output: io.output, outputPos: io.outputPos };
    this.#hasTrailer = this.#payload.code(rest, "finish");
    this.#payloadSize += rest.outputPos - io.outputPos;
    io.outputPos = rest.outputPos;
    if (!this.#hasTrailer) return false;
    const memberSize = HEADER_SIZE + this.#payloadSize + TRAILER_SIZE;
    this.#framing.push(encodeTrailer(this.#crc.digest(), this.dataSize, memberSize));
    return this.#framing.drain(io);
  }

  dispose(): void {
    this.#payload.dispose();
  }
}
