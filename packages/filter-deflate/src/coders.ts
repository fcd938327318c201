import type { Coder, CoderContext, FilterEncoder } from "@xzkit/core";

export type Framing = "Deflate" | "gzip";

/** zlib's way to ask for a window of 32 KiB, bare or in a gzip member. */
export const WINDOW_BITS: Readonly<Record<Framing, number>> = { Deflate: -15, gzip: 16 + 15 };

/** Gives what runs on pako, when a coder is made. */
export type FindCoders = () => {
  createDeflater(framing: Framing, level: number, context: CoderContext): FilterEncoder<unknown>;
  createInflater(framing: Framing): Coder;
};
