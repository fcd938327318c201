import {
  type BinaryInput,
  type CompressOptions,
  compress as compressBytes,
  compressSync,
  type DecompressOptions,
  decompress as decompressBytes,
  decompressSync,
  type Progress,
  toBytes,
} from "@xzkit/core";
import { decodeText, encodeText } from "./text.js";

/** Bytes in any form, or an array of them, signed or not. */
export type Bytes = BinaryInput | readonly number[];

/** Gets the result and `null`, or `null` and the error. */
export type FinishCallback<Result> = (result: Result | null, error: Error | null) => void;

/** Gets the share that is done, from 0 to 1. */
export type ProgressCallback = (share: number) => void;

/** LZMA-JS's dictionary sizes for the modes 1 to 9, as powers of two. Its decoder allocates all that a header states. */
const DICTIONARY_BITS = [16, 20, 19, 20, 21, 22, 23, 24, 25];
const DEFAULT_MODE = 7;

const READING: DecompressOptions = { format: "lzma", trailing: "ignore" };

function writing(mode: number, size: number): CompressOptions {
  const preset = DICTIONARY_BITS[mode - 1] ? Number(mode) : DEFAULT_MODE;
  const dict_size = 2 ** (DICTIONARY_BITS[preset - 1] ?? 0);
  return { format: "lzma", filters: [{ id: "lzma1", preset, dict_size, size, end_marker: true }] };
}

function bytesOf(input: Bytes): Uint8Array {
  return Array.isArray(input) ? Uint8Array.from(input) : toBytes(input as BinaryInput);
}

function signed({ buffer, byteOffset, length }: Uint8Array): number[] {
  return Array.from(new Int8Array(buffer, byteOffset, length));
}

function textOrBytes(bytes: Uint8Array): string | number[] {
  return decodeText(bytes) ?? signed(bytes);
}

function inBackground<Result>(
  read: () => Uint8Array,
  work: (input: Uint8Array, onProgress: (progress: Progress) => void) => Promise<Result>,
  onFinish: FinishCallback<Result>,
  onProgress: ProgressCallback | undefined,
): void {
  async function run(): Promise<Result> {
    const input = read();
    // No callback runs before the call has returned.
    await undefined;
    onProgress?.(0);
    const result = await work(input, ({ bytesIn }) => bytesIn < input.length && onProgress?.(bytesIn / input.length));
    onProgress?.(1);
    return result;
  }
  // Outside the promise, so that an exception of the callback is not turned into a rejection.
  run().then(
    (result) => queueMicrotask(() => onFinish(result, null)),
    (error) => queueMicrotask(() => onFinish(null, error)),
  );
}

/** Compresses to .lzma on the calling thread, at a `mode` from 1 to 9. The result is an array of signed bytes. */
export function compress(input: string | Bytes, mode?: number): number[];
/** The same without blocking. */
export function compress(
  input: string | Bytes,
  mode: number | undefined,
  onFinish: FinishCallback<number[]>,
  onProgress?: ProgressCallback,
): void;
export function compress(
  input: string | Bytes,
  mode = DEFAULT_MODE,
  onFinish?: FinishCallback<number[]>,
  onProgress?: ProgressCallback,
): number[] | undefined {
  const read = (): Uint8Array => (typeof input === "string" ? encodeText(input) : bytesOf(input));
  if (!onFinish) {
    const bytes = read();
    return signed(compressSync(bytes, writing(mode, bytes.length)));
  }
  inBackground(
    read,
    (bytes, report) => compressBytes(bytes, { ...writing(mode, bytes.length), onProgress: report }).then(signed),
    onFinish,
    onProgress,
  );
}

/** Decompresses .lzma on the calling thread. The result is a string if it is text, and else an array of signed bytes. */
export function decompress(input: Bytes): string | number[];
/** The same without blocking. */
export function decompress(
  input: Bytes,
  onFinish: FinishCallback<string | number[]>,
  onProgress?: ProgressCallback,
): void;
export function decompress(
  input: Bytes,
  onFinish?: FinishCallback<string | number[]>,
  onProgress?: ProgressCallback,
): string | number[] | undefined {
  if (!onFinish) return textOrBytes(decompressSync(bytesOf(input), READING));
  inBackground(
    () => bytesOf(input),
    (bytes, report) => decompressBytes(bytes, { ...READING, onProgress: report }).then(textOrBytes),
    onFinish,
    onProgress,
  );
}
