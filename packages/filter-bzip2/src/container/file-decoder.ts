import {
  type Action,
  type Backlog,
  type Buffers,
  type Coder,
  type ContainerDecoder,
  chainMemusage,
  createChainDecoder,
  type DecoderSettings,
  enforceMemlimit,
  linkFromProperties,
  NO_BYTES,
  resolveChain,
  trailingDataError,
} from "@xzkit/core";
import { FILTER_BZIP2, levelOf, notBzip2, truncated } from "../format.js";
import { HeaderReader } from "../header-reader.js";

/** Reads the streams of a .bz2 file. */
export class FileDecoder implements ContainerDecoder {
  overread: Uint8Array = NO_BYTES;
  /** Set to have it return before each stream. */
  stopsAtParts = false;
  protected readonly settings: DecoderSettings;
  #header = new HeaderReader();
  #stream: Coder | undefined;
  /** The input that the streams have taken, without a header that is still being read. */
  #offset = 0;

  constructor(settings: DecoderSettings) {
    this.settings = settings;
  }

  get backlog(): Backlog | undefined {
    return this.#stream?.backlog;
  }

  get isBetweenStreams(): boolean {
    return !this.#stream && this.#header.taken.length === 0;
  }

  /** Counts a stream that has been read elsewhere. */
  skipStream(size: number): void {
    this.#offset += size;
  }

  code(io: Buffers, action: Action): boolean {
    for (;;) {
      if (this.stopsAtParts && this.isBetweenStreams) return false;
      if (!this.#stream) {
        const isHeader = this.#header.read(io);
        if (isHeader === undefined && action !== "finish") return false;
        if (!isHeader) return this.#end(io, isHeader === undefined);
        this.#startStream(this.#header.taken);
      }
      const start = io.inputPos;
      const hasEnded = this.#stream?.code(io, action);
      this.#offset += io.inputPos - start;
      if (!hasEnded) return false;
      this.dispose();
      if (!this.settings.concatenated) return true;
      this.#header = new HeaderReader();
      if (this.settings.scheduler?.shouldPause()) return false;
    }
  }

  dispose(): void {
    this.#stream?.dispose?.();
    this.#stream = undefined;
  }

  #startStream(header: Uint8Array): void {
    const { registry, memlimit, ignoreCheck } = this.settings;
    const { dict } = linkFromProperties(registry, FILTER_BZIP2, NO_BYTES);
    const chain = resolveChain([{ ...dict, level: levelOf(header), ignore_check: ignoreCheck === true }], registry);
    enforceMemlimit("The bzip2 stream", "decoder", chainMemusage(chain, "decoder"), memlimit);
    this.#stream = createChainDecoder(chain, this.settings);
    // The header is part of the filter's data.
    this.#stream.code({ input: header, inputPos: 0, output: NO_BYTES, outputPos: 0 }, "run");
    this.#offset += header.length;
  }

  /** Judges what stands where a stream could start: other bytes, or at most part of a header and the input's end. */
  #end(io: Buffers, isInputOver: boolean): true {
    const { taken } = this.#header;
    if (this.#offset === 0) throw isInputOver ? truncated() : notBzip2(this.#header.head(io));
    if (this.settings.trailing === "ignore") {
      this.overread = taken;
    } else if (!isInputOver) {
      throw trailingDataError(this.#offset);
    } else if (taken.length > 0) {
      throw truncated();
    }
    return true;
  }
}
