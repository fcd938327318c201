import type { LzmaError } from "../base/errors.js";
import type { Coder } from "./coder.js";
import type { Source } from "./source.js";

/** Recovered data, in chunks that their reader may keep. */
export type Salvaged<Result = void> = AsyncGenerator<Uint8Array<ArrayBuffer>, Result, undefined>;

/** What came of decoding one part of a damaged file. */
export interface Attempt {
  /** How much output it gave. */
  size: number;
  /** How far it read. */
  end: number;
  /** Why it failed, if it did. */
  error?: LzmaError;
}

/** A file that is being recovered. A format reads it through this, and accounts here for all that it yields. */
export interface DamagedFile extends Source<Promise<Uint8Array>> {
  /** The bytes from `offset` on: at least `length`, unless the file ends before. */
  view(offset: number, length: number): Promise<Uint8Array>;
  /** Shows `find` the file from `offset` on, in pieces that overlap so that any `width` bytes lie within one. */
  search<Found>(
    offset: number,
    width: number,
    find: (bytes: Uint8Array, offset: number) => Found | undefined,
  ): Promise<Found | undefined>;
  /** Runs a decoder on the file from `offset` on, until it ends or fails. */
  decode(offset: number, create: () => Coder): Salvaged<Attempt>;
  /** Accounts for output. A `reason` says that it is damaged, where without one it may only lack a check. */
  keep(state: "verified" | "unverified", inputOffset: number, size: number, reason?: string): void;
  /** Accounts for damage. If the `size` of the lost data is known, it yields as many zeros. */
  lose(inputOffset: number, reason: string, size?: number): Salvaged;
}
