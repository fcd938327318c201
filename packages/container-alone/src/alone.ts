import {
  type Coder,
  type Container,
  type EncoderSettings,
  LzmaError,
  type PayloadBound,
  propertiesOf,
} from "@xzkit/core";
import { aloneDecodeOnlyContainer } from "./alone-decoder.js";
import { encodeHeader, HEADER_SIZE } from "./alone-header.js";
import { FramedEncoder } from "./framed-encoder.js";
import { chainWith, type Ending, linkToWrite } from "./lzma1.js";

function createEncoder(settings: EncoderSettings): Coder {
  const link = linkToWrite("lzma", settings);
  const { size = settings.inputSize, end_marker = size === undefined } = link.options as Ending;
  if (size === undefined && !end_marker) {
    throw new LzmaError("OPTIONS", "filters[0]: a .lzma stream without an end_marker needs its size beforehand");
  }
  const header = encodeHeader(propertiesOf(link), size);
  return new FramedEncoder(header, chainWith(link, { size, end_marker }, settings.registry), settings);
}

/**
 * The .lzma format, named `"lzma"`. One call writes the size and no end marker, which every reader accepts; a stream
 * writes the marker. LZMA1's options `size` and `end_marker` choose any other form.
 */
export const aloneContainer: Container = /* @__PURE__ */ Object.assign({}, aloneDecodeOnlyContainer, {
  encoder: { create: createEncoder, bound: (size: number, payload: PayloadBound) => HEADER_SIZE + payload.of(size) },
});
