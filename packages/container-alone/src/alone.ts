import {
  type Coder,
  type Container,
  chainMemusage,
  type EncoderSettings,
  LzmaError,
  linkFromProperties,
  type PayloadBound,
  propertiesOf,
} from "@xzkit/core";
import { aloneDecodeOnlyContainer, aloneReader } from "./alone-decoder.js";
import { encodeHeader, HEADER_SIZE, MAX_PLAUSIBLE_SIZE } from "./alone-header.js";
import { FramedEncoder } from "./framed-encoder.js";
import { chainWith, type Ending, FILTER_LZMA1, linkToWrite, PROPERTIES_SIZE, presetChain } from "./lzma1.js";

function createEncoder(settings: EncoderSettings): Coder {
  const link = linkToWrite("lzma", settings);
  const { inputSize = Infinity } = settings;
  // Readers would not recognise a file that states more.
  const statedSize = inputSize <= MAX_PLAUSIBLE_SIZE ? inputSize : undefined;
  const { size = statedSize, end_marker = size === undefined } = link.options as Ending;
  if (size === undefined && !end_marker) {
    const fault = "a .lzma stream without an end_marker needs its size beforehand";
    throw new LzmaError("OPTIONS", `filters[0]: ${fault}`, { option: "filters", fault });
  }
  const header = encodeHeader(propertiesOf(link), size);
  return new FramedEncoder(header, chainWith(link, { size, end_marker }, settings.registry), settings);
}

function readingMemusage(settings: EncoderSettings): number {
  // A reader sees the dictionary size only as the header has rounded it.
  const stored = encodeHeader(propertiesOf(linkToWrite("lzma", settings)), undefined).subarray(0, PROPERTIES_SIZE);
  return chainMemusage([linkFromProperties(settings.registry, FILTER_LZMA1, stored)], "decoder");
}

/**
 * The .lzma format, named `"lzma"`. One call writes the size and no end marker, which every reader accepts; a stream
 * writes the marker. LZMA1's options `size` and `end_marker` choose any other form.
 */
export const aloneContainer: Container = /* @__PURE__ */ Object.assign({}, aloneDecodeOnlyContainer, {
  presetChain,
  decoder: /* @__PURE__ */ Object.assign({ memusage: readingMemusage }, aloneReader),
  encoder: { create: createEncoder, bound: (size: number, payload: PayloadBound) => HEADER_SIZE + payload.of(size) },
});
