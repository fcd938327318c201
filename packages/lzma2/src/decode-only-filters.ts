import type { Filter } from "@xzkit/core";
import { FILTER_LZMA1, FILTER_LZMA2 } from "./constants.js";
import { engineMemusage } from "./decoder/engine.js";
import { Lzma1Decoder } from "./decoder/lzma1-decoder.js";
import { Lzma2Decoder } from "./decoder/lzma2-decoder.js";
import { type Lzma1Options, type Lzma2Options, lzma1Schema, lzma2Schema } from "./options.js";
import { literalBitsOf, MAX_LZMA2_LITERAL_BITS } from "./presets.js";
import { lzma1Properties, lzma2Properties } from "./properties.js";

declare module "@xzkit/core" {
  interface FilterOptionsByName {
    /** The options of LZMA2. */
    lzma2: Lzma2Options;
    /** The options of LZMA1. */
    lzma1: Lzma1Options;
  }
}

const aliases = { dict: "dict_size", nice: "nice_len" };

/** LZMA2 without its encoder, for bundles that only decompress. */
export const lzma2DecodeOnlyFilter: Filter<Lzma2Options> = {
  id: FILTER_LZMA2,
  name: "lzma2",
  role: "compressor",
  get options() {
    return lzma2Schema();
  },
  aliases,
  properties: lzma2Properties,
  decoder: {
    memusage: (options) => engineMemusage(options, MAX_LZMA2_LITERAL_BITS),
    create: (options) => new Lzma2Decoder(options),
  },
};

/** LZMA1 without its encoder, for bundles that only decompress. */
export const lzma1DecodeOnlyFilter: Filter<Lzma1Options> = {
  id: FILTER_LZMA1,
  name: "lzma1",
  role: "compressor",
  get options() {
    return lzma1Schema();
  },
  aliases,
  properties: lzma1Properties,
  decoder: {
    memusage: (options) => engineMemusage(options, literalBitsOf(options)),
    create: (options) => new Lzma1Decoder(options),
  },
};
