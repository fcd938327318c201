import { LzmaError } from "./errors.js";
import { describeValue } from "./text.js";

/** Bytes in any of the forms that the API takes. */
export type BinaryInput = ArrayBufferView | ArrayBufferLike;

/** An empty array to stand where there are no bytes. */
export const NO_BYTES: Uint8Array = new Uint8Array(0);

/**
 * Whether a value is bytes in any form. The tag, unlike `instanceof`, also matches a buffer from another realm.
 *
 * @internal
 */
export function isBinary(value: unknown): value is BinaryInput {
  return ArrayBuffer.isView(value) || /ArrayBuffer]$/.test(Object.prototype.toString.call(value));
}

/** Whether a value is a `Blob` or a `File`, of any realm. */
export function isBlob(value: unknown): value is Blob {
  return typeof Object(value).arrayBuffer === "function" && typeof Object(value).slice === "function";
}

/** Views binary input as a plain `Uint8Array`, without copying. */
export function toBytes(input: BinaryInput): Uint8Array {
  try {
    if (ArrayBuffer.isView(input)) return new Uint8Array(input.buffer, input.byteOffset, input.byteLength);
    if (isBinary(input)) return new Uint8Array(input);
  } catch {
    throw new LzmaError("USAGE", "A buffer was detached while it was needed");
  }
  throw new LzmaError("USAGE", `Expected a Uint8Array, another view or an ArrayBuffer, got ${describeValue(input)}`);
}

/** As {@link toBytes}, and a string becomes UTF-8. */
export function textToBytes(input: BinaryInput | string): Uint8Array {
  return typeof input === "string" ? new TextEncoder().encode(input) : toBytes(input);
}

/** Joins arrays into a new one. */
export function concatBytes(parts: readonly Uint8Array[]): Uint8Array<ArrayBuffer> {
  const joined = new Uint8Array(parts.reduce((size, part) => size + part.length, 0));
  let position = 0;
  for (const part of parts) {
    joined.set(part, position);
    position += part.length;
  }
  return joined;
}

/** Whether two arrays hold the same bytes. */
export function equalBytes(a: Uint8Array, b: Uint8Array): boolean {
  if (a.length !== b.length) return false;
  for (let at = 0; at < a.length; at++) if (a[at] !== b[at]) return false;
  return true;
}

/** Whether `bytes` starts with `magic`; undefined while it is too short to tell. */
export function startsWith(bytes: Uint8Array, magic: Uint8Array): boolean | undefined {
  const shared = Math.min(bytes.length, magic.length);
  for (let at = 0; at < shared; at++) if (bytes[at] !== magic[at]) return false;
  return shared === magic.length ? true : undefined;
}

/** A `DataView` of exactly these bytes. */
export function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
}
