import { promisify } from "node:util";
import { compress as compressBytes, decompress as decompressBytes } from "@xzkit/core";
import { rethrow } from "./errors.js";
import { DECODERS, ENCODERS, type OptionsOrPreset, optionsOf } from "./options.js";

/** Text, which is taken as UTF-8, or bytes. */
export type Input = string | Uint8Array | readonly number[];

/** Gets the result, or `null` and the error. */
export type FinishCallback = (result: Buffer | null, error?: Error) => void;

/** The calls of LZMA-JS, for the .lzma format. */
export interface LzmaJs {
  /** Compresses at the level `mode`. `onProgress` gets 0 and 1. */
  compress(
    input: Input,
    mode?: number,
    onFinish?: FinishCallback | null,
    onProgress?: (share: number) => void,
  ): Promise<Buffer>;
  /** Decompresses. `onProgress` gets 0 and 1. */
  decompress(input: Input, onFinish?: FinishCallback | null, onProgress?: (share: number) => void): Promise<Buffer>;
}

export function bytesOf(input: Input): Uint8Array {
  if (typeof input === "string") return Buffer.from(input);
  return Array.isArray(input) ? Buffer.from(input) : (input as Uint8Array);
}

/** With a callback, a failure that nobody awaits is no unhandled rejection. */
function deliver(work: () => Promise<Uint8Array>, onFinish?: FinishCallback | null): Promise<Buffer> {
  const result = (async () => work())().then(
    ({ buffer, byteOffset, length }) => Buffer.from(buffer, byteOffset, length),
    rethrow,
  );
  // Outside the promise, so that an exception of the callback is not turned into a rejection.
  if (onFinish) {
    result.then(
      (bytes) => process.nextTick(onFinish, bytes),
      (error) => process.nextTick(onFinish, null, error),
    );
  }
  return result;
}

/** Compresses to .xz. The callback may stand in the place of the options. */
export function compress(
  input: Input,
  options?: OptionsOrPreset | FinishCallback,
  onFinish?: FinishCallback,
): Promise<Buffer> {
  if (typeof options === "function") return compress(input, undefined, options);
  return deliver(() => compressBytes(bytesOf(input), ENCODERS.easyEncoder(optionsOf(options))), onFinish);
}

/** Decompresses .xz or .lzma. The callback may stand in the place of the options. */
export function decompress(
  input: Input,
  options?: OptionsOrPreset | FinishCallback,
  onFinish?: FinishCallback,
): Promise<Buffer> {
  if (typeof options === "function") return decompress(input, undefined, options);
  return deliver(() => decompressBytes(bytesOf(input), DECODERS.autoDecoder(optionsOf(options))), onFinish);
}

// Their callbacks get the result first, which `promisify` would take for an error.
for (const call of [compress, decompress])
  Object.defineProperty(call, promisify.custom, { value: call, configurable: true });

async function withProgress(
  work: () => Promise<Uint8Array>,
  onProgress?: (share: number) => void,
): Promise<Uint8Array> {
  onProgress?.(0);
  const bytes = await work();
  onProgress?.(1);
  return bytes;
}

/** Gives the calls of LZMA-JS, whose results are Buffers here. It works with or without `new`. */
export function LZMA(): LzmaJs {
  return {
    compress(input, mode, onFinish, onProgress) {
      const work = () => compressBytes(bytesOf(input), ENCODERS.aloneEncoder(optionsOf(mode)));
      return deliver(() => withProgress(work, onProgress), onFinish);
    },
    decompress: (input, onFinish, onProgress) =>
      deliver(() => withProgress(() => decompress(input), onProgress), onFinish),
  };
}
