import type { BinaryInput } from "@xzkit/core";
import { bytesArgument, wrongType } from "../arguments.js";
import { UnsupportedOperation } from "../errors.js";

export const SEEK_SET = 0;
export const SEEK_CUR = 1;
export const SEEK_END = 2;

/** An open binary file in Python's manner. Every call is synchronous. It needs `read` or `write`. */
export interface FileObject {
  /** What the file is called. */
  readonly name?: string | number;
  /** Returns up to `size` bytes, and none only at the end. */
  read?(size: number): BinaryInput;
  /** Writes all of `data`. */
  write?(data: Uint8Array): unknown;
  /** Moves to `offset` from the start (0), the position (1) or the end (2), and returns the new position. */
  seek?(offset: number, whence: number): number;
  /** Whether `seek` works; true if this is absent. */
  seekable?(): boolean;
  /** The descriptor behind it. */
  fileno?(): number;
}

/** A file object; in Node also a path or a descriptor. */
export type FileArgument = FileObject | string | URL | Uint8Array | number;

export function isFileObject(value: unknown): value is FileObject {
  const { read, write } = Object(value);
  return typeof read === "function" || typeof write === "function";
}

export function isSeekable(file: FileObject): boolean {
  return typeof file.seek === "function" && (file.seekable?.() ?? true);
}

export function readFrom(file: FileObject, size: number): Uint8Array {
  if (!file.read) throw new UnsupportedOperation("USAGE", "The file object has no read()");
  // A copy, since the file object may use the same buffer for its next answer.
  return bytesArgument("The result of the file object's read()", file.read(size)).slice();
}

export function writeTo(file: FileObject, data: Uint8Array): void {
  if (!file.write) throw new UnsupportedOperation("USAGE", "The file object has no write()");
  if (data.length === 0) return;
  const result = file.write(data);
  if (result instanceof Promise) throw wrongType("The file object's write()", "a synchronous call", result);
}

export function seekIn(file: FileObject, offset: number, whence: number): number {
  const position = file.seek?.(offset, whence);
  if (typeof position === "number") return position;
  throw wrongType("The result of the file object's seek()", "the new position", position);
}
