import {
  type Coder,
  type Container,
  concatBytes,
  createChainDecoder,
  type DecoderSettings,
  describeForeignFormat,
  type EncoderSettings,
  LzmaError,
  propertiesOf,
} from "@xzkit/core";
import { FramedDecoder } from "./framed-decoder.js";
import { FramedEncoder } from "./framed-encoder.js";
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

/** The version of the LZMA SDK that wrote the data. Readers ignore it, and Python's zipfile writes this one. */
const SDK_VERSION = [9, 4];
/** The version, and the size of the properties in 16 bits. */
const PREFIX_SIZE = 4;

function createEncoder(settings: EncoderSettings): Coder {
  const link = linkToWrite("zip-lzma", settings);
  const { end_marker = true } = link.options as Ending;
  const header = concatBytes([Uint8Array.of(...SDK_VERSION, PROPERTIES_SIZE, 0), propertiesOf(link)]);
  return new FramedEncoder(header, chainWith(link, { end_marker }, settings.registry), settings);
}

function openPayload(header: Uint8Array, settings: DecoderSettings): Coder {
  if (header[2] !== PROPERTIES_SIZE || header[3] !== 0) {
    const reason = `The input is not the data of a ZIP entry in LZMA${describeForeignFormat(header)}`;
    throw new LzmaError("FORMAT", reason, { offset: 0 });
  }
  const given = settings.chain?.find(({ filter }) => filter.id === FILTER_LZMA1);
  const size = (given?.options as Ending | undefined)?.size;
  const payload = createChainDecoder(chainToRead(header.subarray(PREFIX_SIZE), size, settings), settings);
  return size === undefined ? new UnsizedPayload(payload, settings.scheduler) : payload;
}

/**
 * The data of a ZIP entry of method 14, named `"zip-lzma"`. It is written with an end marker, for which the archive
 * sets bit 1 of the entry's flags, unless LZMA1's `end_marker` is false.
 *
 * Only the archive holds an entry's size. Pass it to the decoder as `filters: [{ id: "lzma1", size }]`, and it is
 * verified. Without it, data with no marker ends with the input, or fails if that leaves its last bytes in doubt.
 * Such data that has lost only null bytes at its end can pass for whole, without the null bytes that ended its content.
 */
export const zipLzmaContainer: Container = {
  name: "zip-lzma",
  presetChain,
  encoder: { create: createEncoder, bound: (size, payload) => PREFIX_SIZE + PROPERTIES_SIZE + payload.of(size) },
  decoder: {
    create: (settings) =>
      new FramedDecoder("ZIP LZMA", PREFIX_SIZE + PROPERTIES_SIZE, (header) => openPayload(header, settings)),
  },
};
