import { type Container, type FilterDict, type Preset, parsePreset } from "@xzkit/core";
import { FILTER_BZIP2, fitsHeader, HEADER_SIZE } from "../format.js";
import { FileEncoder } from "./file-encoder.js";
import { createFileDecoder } from "./parts.js";
import { bzip2Salvager } from "./salvager.js";

function detect(head: Uint8Array, isAll: boolean): boolean | undefined {
  if (!head.subarray(0, HEADER_SIZE).every(fitsHeader)) return false;
  return head.length >= HEADER_SIZE || isAll || undefined;
}

function presetChain(preset: Preset): FilterDict[] {
  return [{ id: FILTER_BZIP2, level: parsePreset(preset)?.level || 1 }];
}

/**
 * The .bz2 format, named `"bz2"`: one or more bzip2 streams in a row. A preset is the block size, with 0 as 1. It needs
 * {@link bzip2Filter} in the registry.
 */
export const bz2Container: Container = {
  name: "bz2",
  detect,
  presetChain,
  salvager: bzip2Salvager,
  encoder: { create: (settings) => new FileEncoder(settings) },
  decoder: { create: createFileDecoder },
};
