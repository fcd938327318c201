import type { Registry } from "@xzkit/core";
import type { ArchiveWarning, ReadOptions } from "./options.js";

/** What formats and methods may know of the archive that they work on. It is one object for each open archive. */
export interface ReadContext {
  /** The caller's checked options. */
  readonly options: ReadOptions;
  /** Where to find filters, checks and other plug-ins. */
  readonly registry: Registry;
  /** The name of the archive's file, if that is known. */
  readonly name: string | undefined;
  /** Await this in long loops. It lets the event loop turn when that is due, and throws after an abort or a close. */
  breathe(): Promise<void> | undefined;
  /** Reports a warning to the user. */
  warn(warning: ArchiveWarning): void;
  /** The user's password. It throws `PASSWORD` if there is none. */
  password(): Promise<string>;
}

/** An archive's bytes, at any offset. What it gives must not be changed. */
export interface RandomInput {
  /** How many bytes there are. */
  readonly size: number;
  /** These bytes, or fewer at the end. */
  read(offset: number, length: number): Promise<Uint8Array>;
  /** These bytes in pieces, or fewer at the end. */
  chunks(offset: number, length: number): AsyncGenerator<Uint8Array, void>;
}

/** What reading and writing have in common. */
export type MethodContext = Pick<ReadContext, "registry" | "breathe" | "password">;
