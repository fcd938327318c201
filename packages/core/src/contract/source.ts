import type { BinaryInput } from "../base/bytes.js";
import type { Warning } from "../base/errors.js";
import type { WithRegistry } from "./with-registry.js";

/** Bytes that can be read at any offset: a file, a URL, an object in a store. */
export interface Source<Bytes = BinaryInput | PromiseLike<BinaryInput>> {
  /** How many bytes there are. */
  readonly size: number;
  /** Gives exactly `length` bytes. The range always lies within `size`; `signal` is the reader's, if it has one. */
  read(offset: number, length: number, signal?: AbortSignal): Bytes;
  /** Frees what the source holds. Whatever was opened on the source calls this when it is closed, or fails to open. */
  close?(): void;
}

/** A {@link Source} that answers at once. */
export type SyncSource = Source<BinaryInput>;

/** The options for reading parts of a source. */
export interface SourceOptions extends Partial<WithRegistry> {
  /** The most memory that the coders may declare, in bytes. */
  memlimit?: number;
  /** The most output of one read, in bytes. */
  maxOutputSize?: number;
  /** Whether to skip integrity checks. `"unknown"` skips only the kinds that are not registered, with a warning. */
  ignoreCheck?: boolean | "unknown";
  /** Stops the work, which then fails with the signal's reason. */
  signal?: AbortSignal;
  /** Called for a missing or unknown check. */
  onWarning?: (warning: Warning) => void;
}
