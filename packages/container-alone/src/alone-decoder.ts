import {
  type Coder,
  type Container,
  type ContainerDecoderFactory,
  createChainDecoder,
  type DecoderSettings,
  LzmaError,
} from "@xzkit/core";
import { detect, HEADER_SIZE, statedSize, validateHeader } from "./alone-header.js";
import { FramedDecoder } from "./framed-decoder.js";
import { chainToRead, PROPERTIES_SIZE } from "./lzma1.js";

/** LZMA packs a run about 7,000 to 1, so a claim beyond this is not worth allocating for. */
const MAX_PLAUSIBLE_RATIO = 8192;

/** The filter would advise the option `size`, which is no help where the header has the say. */
function expectingMarker(payload: Coder): Coder {
  return {
    code(io, action) {
      try {
        return payload.code(io, action);
      } catch (error) {
        if (!(error instanceof LzmaError) || error.code !== "TRUNCATED") throw error;
        throw new LzmaError("TRUNCATED", "The input ends before the end marker of the .lzma data");
      }
    },
    dispose: () => payload.dispose?.(),
  };
}

function openPayload(header: Uint8Array, settings: DecoderSettings): Coder {
  validateHeader(header);
  const size = statedSize(header);
  const payload = createChainDecoder(chainToRead(header.subarray(0, PROPERTIES_SIZE), size, settings), settings);
  return size === undefined ? expectingMarker(payload) : payload;
}

function expectedSize(file: Uint8Array): number | undefined {
  const size = file.length > HEADER_SIZE ? statedSize(file) : undefined;
  return size !== undefined && size <= file.length * MAX_PLAUSIBLE_RATIO ? size : undefined;
}

export const aloneReader: ContainerDecoderFactory = {
  create: (settings) => new FramedDecoder(".lzma", HEADER_SIZE, (header) => openPayload(header, settings)),
  expectedSize,
};

/** The .lzma format without its encoder, for bundles that only decompress. */
export const aloneDecodeOnlyContainer: Container = { name: "lzma", detect, detectsByGuess: true, decoder: aloneReader };
