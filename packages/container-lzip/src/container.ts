import { type Container, chainMemusage, type EncoderSettings } from "@xzkit/core";
import { LzipEncoder } from "./encoder.js";
import { decodeHeader, detect, encodeHeader } from "./header.js";
import { createLzipDecoder } from "./parts.js";
import { chainToRead, FILTER_LZMA1, recipeOf } from "./plugins.js";
import { lzipSalvager } from "./salvager.js";
import { statedDataSize } from "./trailer.js";

/** LZMA packs a run about 7,000 to 1, so a claim beyond this is not worth allocating for. */
const MAX_PLAUSIBLE_RATIO = 8192;

function memusage({ chain, registry }: EncoderSettings): number {
  // A reader sees the dictionary size only as the header has rounded it.
  const { dictionarySize } = decodeHeader(encodeHeader(recipeOf(chain, registry).dictionarySize), 0);
  return chainMemusage(chainToRead(dictionarySize, registry), "decoder");
}

function expectedSize(file: Uint8Array): number | undefined {
  const size = statedDataSize(file);
  return size !== undefined && size <= file.length * MAX_PLAUSIBLE_RATIO ? size : undefined;
}

/**
 * The .lz format, named `"lzip"`. It needs the filter LZMA1 and the check CRC32 in the registry. A file is one member,
 * unless `blockSize`, a flush or `updateFilters` starts another.
 */
export const lzipContainer: Container = {
  name: "lzip",
  detect,
  allowsTrailingData: true,
  salvager: lzipSalvager,
  presetChain: (preset) => [{ id: FILTER_LZMA1, preset }],
  encoder: { create: (settings) => new LzipEncoder(settings) },
  decoder: { create: createLzipDecoder, memusage, expectedSize },
};
