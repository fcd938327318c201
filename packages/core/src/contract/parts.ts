import type { Coder } from "./coder.js";

/** Finds where a piece of compressed data ends, without decoding it. */
export interface Scanner {
  /** The most output that the bytes seen so far stand for, by their own claim. */
  readonly outputSize: number;
  /** Whether data that has come this far, to `size` bytes, may still be a part as its format's writers cut them. */
  isUsual(size: number): boolean;
  /**
   * Is given the piece from its start, with more of it at each call. Returns its size once its end is among the bytes,
   * undefined to ask for more, and false if it is not to be decoded apart.
   */
  scan(bytes: Uint8Array): number | false | undefined;
}

/** A part of a stream that can be decoded without those before it. What a scan finds is a guess until a worker agrees. */
export interface Part<Details> extends Scanner {
  /** The memory of the coder that decodes it. */
  readonly memusage: number;
  /** What a worker must be told beside its bytes. */
  readonly details: Details;
  /** The part that may follow, once this one's end has been found. */
  next(): Part<Details> | undefined;
  /** Moves the stream's decoder, which stands at the start of this part, to its end. */
  skip(): void;
}

/** A decoder whose stream is made of parts, and which can leave some of them to others. */
export interface PartedDecoder<Details> extends Coder {
  /** While this is set, `code()` returns when all output before a part is written, and takes none of that part. */
  stopsAtParts: boolean;
  /** The part at whose start it stands, if it does. */
  nextPart(): Part<Details> | undefined;
  /** As a container's decoder has them. */
  readonly checkId?: number | undefined;
  /** As a container's decoder has them. */
  readonly overread?: Uint8Array;
}
