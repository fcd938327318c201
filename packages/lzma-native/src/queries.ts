import { checkSizeOf, crc32 as crc32Of, xzContainer } from "@xzkit/container-xz";
import { decoderMemusage, defaultRegistry, encoderMemusage } from "@xzkit/core";
import * as constants from "./constants.js";
import { translating } from "./errors.js";
import { bytesOf, type Input } from "./one-call.js";
import { chainOf, filterName, type NativeFilter } from "./options.js";

/** The CRC32 of `input`. `previous` is that of the bytes before it, and may stand in the place of the encoding. */
export function crc32(input: string | Uint8Array, encoding?: BufferEncoding | number | null, previous = 0): number {
  if (typeof encoding === "number") return crc32(input, null, encoding);
  return crc32Of(typeof input === "string" ? Buffer.from(input, encoding ?? "utf8") : input, previous);
}

/** Whether `input` starts with the magic bytes of .xz. */
export function isXZ(input: Input): boolean {
  return Boolean(input) && xzContainer.detect?.(bytesOf(input), false) === true;
}

/** The size of a check, in bytes. */
export function checkSize(check: number): number {
  return checkSizeOf(check);
}

/** Whether a check can be computed. */
export function checkIsSupported(check: number): boolean {
  return defaultRegistry.findCheck(check) !== undefined;
}

/** Whether a filter can encode. */
export function filterEncoderIsSupported(id: string): boolean {
  return defaultRegistry.findFilter(filterName(id))?.encoder !== undefined;
}

/** Whether a filter can decode. */
export function filterDecoderIsSupported(id: string): boolean {
  return defaultRegistry.findFilter(filterName(id))?.decoder !== undefined;
}

function lzmaTakes(options: object): boolean {
  return defaultRegistry.findFilter("lzma2")?.options.safeParse(options).success === true;
}

/** Whether a match finder is known. */
export function mfIsSupported(mf: number): boolean {
  return lzmaTakes({ mf });
}

/** Whether a mode is known. */
export function modeIsSupported(mode: number): boolean {
  return lzmaTakes({ mode });
}

/** The memory for compressing at a preset, in bytes. */
export function easyEncoderMemusage(preset: number): number {
  return translating(() => encoderMemusage({ preset }));
}

/** The memory for decompressing what a preset writes, in bytes. */
export function easyDecoderMemusage(preset: number): number {
  return translating(() => decoderMemusage({ preset }));
}

/** The memory for compressing with a chain, in bytes. */
export function rawEncoderMemusage(filters: readonly NativeFilter[]): number {
  return translating(() => encoderMemusage({ format: "raw", filters: chainOf(filters) }));
}

/** The memory for decompressing with a chain, in bytes. */
export function rawDecoderMemusage(filters: readonly NativeFilter[]): number {
  return translating(() => decoderMemusage({ format: "raw", filters: chainOf(filters) }));
}

/** Gives `VERSION_STRING`. */
export function versionString(): string {
  return constants.VERSION_STRING;
}

/** Gives `VERSION`. */
export function versionNumber(): number {
  return constants.VERSION;
}
