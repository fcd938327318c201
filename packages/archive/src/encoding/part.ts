import type { FilterDict } from "@xzkit/core";

/** How a stream is compressed. */
export interface Packing {
  /** `"raw"`, or the name of a container. */
  readonly format: string;
  /** The chain. */
  readonly filters: readonly FilterDict[];
}

/** Data that is compressed apart from all other data of an archive. */
export interface PartToPack {
  /** The data. It is read to its end before the next part is asked for. */
  readonly data: AsyncIterable<Uint8Array>;
  /** How it is compressed, if at all. Asked once, with its size if it is short enough to be held, or else `Infinity`. */
  packing(size: number): Packing | undefined;
  /** How much of it to hold before `packing` is asked: 8 MiB by default. */
  readonly pieceSize?: number | undefined;
  /** Set if pieces may be compressed apart, and joined without this many bytes at the end of each but the last. */
  readonly jointSize?: number | undefined;
}

/** A part with its compressed bytes, which must be read before the next part is asked for. */
export interface PackedPart<Part extends PartToPack> {
  /** The part. */
  readonly part: Part;
  /** Its compressed bytes. */
  readonly packed: AsyncIterable<Uint8Array>;
}
