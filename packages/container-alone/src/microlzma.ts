import {
  ChainEncoder,
  type Coder,
  type Container,
  createChainDecoder,
  type DecoderSettings,
  type EncoderSettings,
  LzmaError,
  NO_BYTES,
  propertiesOf,
  viewOf,
} from "@xzkit/core";
import { MAX_MODEL_BYTE } from "./alone-header.js";
import { FramedDecoder } from "./framed-decoder.js";
import {
  chainToRead,
  chainWith,
  type Ending,
  FILTER_LZMA1,
  linkToWrite,
  PROPERTIES_SIZE,
  presetChain,
} from "./lzma1.js";
import { UnsizedPayload } from "./unsized-payload.js";

/** The largest dictionary of EROFS. */
const DEFAULT_DICTIONARY = 8 << 20;

function createEncoder(settings: EncoderSettings): Coder {
  const link = linkToWrite("microlzma", settings);
  const payload = new ChainEncoder(chainWith(link, { end_marker: false }, settings.registry), settings);
  let firstByte: number | undefined = ~(propertiesOf(link)[0] ?? 0);
  return {
    code(io, action) {
      const start = io.outputPos;
      const isDone = payload.code(io, action);
      if (firstByte !== undefined && io.outputPos > start) [io.output[start], firstByte] = [firstByte, undefined];
      return isDone;
    },
    dispose: () => payload.dispose(),
  };
}

function openPayload([firstByte = 0]: Uint8Array, settings: DecoderSettings): Coder {
  const given = settings.chain?.find(({ filter }) => filter.id === FILTER_LZMA1);
  const size = (given?.options as Ending | undefined)?.size;
  const properties = given ? propertiesOf(given).slice() : new Uint8Array(PROPERTIES_SIZE);
  if (!given) viewOf(properties).setUint32(1, DEFAULT_DICTIONARY, true);
  properties[0] = ~firstByte;
  if (properties[0] > MAX_MODEL_BYTE)
    throw new LzmaError("FORMAT", "The input is not in the MicroLZMA format", { offset: 0 });

  const decoder = createChainDecoder(chainToRead(properties, size, settings), settings);
  const payload = size === undefined ? new UnsizedPayload(decoder, settings.scheduler) : decoder;
  const zero = { input: new Uint8Array(1), inputPos: 0, output: NO_BYTES, outputPos: 0 };
  return {
    code(io, action) {
      if (zero.inputPos === 0) payload.code(Object.assign(zero, { output: io.output.subarray(io.outputPos) }), "run");
      return zero.inputPos > 0 && payload.code(io, action);
    },
    dispose: () => payload.dispose?.(),
  };
}

/**
 * MicroLZMA, which EROFS uses, named `"microlzma"`: LZMA1 with no end marker, whose first byte, which is always 0, gives
 * way to the complement of the byte for `lc`, `lp` and `pb`.
 *
 * It stores no sizes. Pass them to the decoder as `filters: [{ id: "lzma1", size, dict_size }]`. Without `size` the data
 * ends with the input, or fails if that leaves its last bytes in doubt.
 */
export const microLzmaContainer: Container = {
  name: "microlzma",
  presetChain,
  encoder: { create: createEncoder, bound: (size, payload) => payload.of(size) },
  decoder: { create: (settings) => new FramedDecoder("MicroLZMA", 1, (header) => openPayload(header, settings)) },
};
