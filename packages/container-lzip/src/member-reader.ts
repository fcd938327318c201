import {
  type Action,
  type Buffers,
  type Coder,
  chainMemusage,
  claimMemory,
  createChainDecoder,
  type DecoderSettings,
  FieldReader,
  type Hasher,
  LzmaError,
  startsWith,
} from "@xzkit/core";
import { HEADER_SIZE, type Header } from "./header.js";
import { CHECK_CRC32, chainToRead, startCrc32 } from "./plugins.js";
import { trailerSizeOf, verifyTrailer } from "./trailer.js";

function crcToVerify({ ignoreCheck, registry, warn }: DecoderSettings, offset: number): Hasher | undefined {
  if (ignoreCheck === true) return undefined;
  if (!ignoreCheck || registry.findCheck(CHECK_CRC32)) return startCrc32(registry);
  warn({ code: "UNSUPPORTED_CHECK", message: "The check crc32 is not registered: the data is not verified", offset });
  return undefined;
}

/** Reads what follows a member's header: the LZMA data and the trailer. */
export class MemberReader implements Coder {
  /** How much of the member has been read. */
  size = HEADER_SIZE;
  /** Set once the data has ended and matched its CRC, whatever sizes the trailer states. */
  matchesCrc = false;
  readonly #name: string;
  readonly #offset: number;
  readonly #trailerSize: number;
  readonly #crc: Hasher | undefined;
  readonly #payload: Coder;
  readonly #trailer = new FieldReader();
  #dataSize = 0;
  #hasPayloadEnded = false;

  constructor(header: Header, ordinal: number, offset: number, settings: DecoderSettings) {
    const chain = chainToRead(header.dictionarySize, settings.registry);
    this.#name = `Member ${ordinal}`;
    claimMemory(settings, this.#name, chainMemusage(chain, "decoder"));
    this.#offset = offset;
    this.#trailerSize = trailerSizeOf(header.version);
    this.#crc = crcToVerify(settings, offset);
    this.#payload = createChainDecoder(chain, settings);
  }

  code(io: Buffers, action: Action): boolean {
    this.#hasPayloadEnded ||= this.#readPayload(io, action);
    if (!this.#hasPayloadEnded) return false;
    const trailer = this.#trailer.read(io, this.#trailerSize);
    if (!trailer && action === "finish") throw this.#cutShort("trailer");
    if (!trailer) return false;
    const trailerOffset = this.#offset + this.size;
    this.size += trailer.length;
    const found = { crc: this.#crc?.digest(), dataSize: this.#dataSize, memberSize: this.size };
    this.matchesCrc = !!found.crc && !!startsWith(trailer, found.crc);
    verifyTrailer(trailer, found, this.#name, trailerOffset);
    return true;
  }

  dispose(): void {
    this.#payload.dispose?.();
  }

  #readPayload(io: Buffers, action: Action): boolean {
    const { inputPos, outputPos } = io;
    try {
      return this.#payload.code(io, action);
    } catch (error) {
      // The filter would advise the option `size`, which is no help in this format.
      throw error instanceof LzmaError && error.code === "TRUNCATED" ? this.#cutShort("LZMA data") : error;
    } finally {
      this.#crc?.update(io.output.subarray(outputPos, io.outputPos));
      this.#dataSize += io.outputPos - outputPos;
      this.size += io.inputPos - inputPos;
    }
  }

  #cutShort(part: string): LzmaError {
    return new LzmaError("TRUNCATED", `${this.#name} is cut short: the input ends within its ${part}`);
  }
}
