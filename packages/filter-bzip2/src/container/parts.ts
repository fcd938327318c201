import { type ContainerDecoder, type DecoderSettings, decodeInParts, type Part, type PartedDecoder } from "@xzkit/core";
import { decoderMemusage } from "../decoder/kernel.js";
import { findMark } from "../decoder/marks.js";
import { type Details, decodeBzip2Task, outputAllowed, usualSizeOf } from "../decoder/parts.js";
import { bzip2Filter } from "../filter.js";
import { FILTER_BZIP2, fitsHeader, HEADER_SIZE, levelOf, MAX_LEVEL } from "../format.js";
import { FileDecoder } from "./file-decoder.js";

// Streams on several threads. pbzip2 writes one for each block; a longer stream is divided by the filter.
const MAX_BLOCKS = 2;
const CRC_SIZE = 4;

class Stream implements Part<Details> {
  readonly details: Details;
  outputSize = 0;
  readonly #decoder: FileDecoder;
  #scanned = 0;
  #blocks = 0;
  #size: number | undefined;

  constructor(decoder: FileDecoder, verifies: boolean) {
    this.details = { level: MAX_LEVEL, verifies };
    this.#decoder = decoder;
  }

  get memusage(): number {
    return decoderMemusage(this.details.level);
  }

  isUsual(size: number): boolean {
    return size <= usualSizeOf(this.details.level, MAX_BLOCKS);
  }

  scan(bytes: Uint8Array): number | false | undefined {
    if (!bytes.subarray(0, HEADER_SIZE).every(fitsHeader)) return false;
    if (bytes.length < HEADER_SIZE) return undefined;
    this.details.level = levelOf(bytes);
    while (this.#size === undefined) {
      const mark = findMark(bytes, this.#scanned);
      this.#scanned = mark?.end ?? bytes.length;
      if (!mark) return undefined;
      if (mark.isEnd) this.#size = mark.end + CRC_SIZE;
      else if (++this.#blocks > MAX_BLOCKS) return false;
    }
    this.outputSize = outputAllowed(this.details.level, this.#blocks, this.#size);
    return this.#size <= bytes.length ? this.#size : undefined;
  }

  next(): Stream {
    return new Stream(this.#decoder, this.details.verifies);
  }

  skip(): void {
    this.#decoder.skipStream(this.#size ?? 0);
  }
}

class PartedFileDecoder extends FileDecoder implements PartedDecoder<Details> {
  nextPart(): Stream | undefined {
    return this.isBetweenStreams ? new Stream(this, this.settings.ignoreCheck !== true) : undefined;
  }
}

export function createFileDecoder(settings: DecoderSettings): ContainerDecoder {
  // The workers hold our own decoder, which must not stand in for one that the user has put in its place.
  if (!settings.concatenated || settings.registry.findFilter(FILTER_BZIP2) !== bzip2Filter)
    return new FileDecoder(settings);
  return decodeInParts(new PartedFileDecoder(settings), decodeBzip2Task, [], settings);
}
