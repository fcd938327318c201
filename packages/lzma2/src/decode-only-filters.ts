import { type Filter, integerRule, type Schema, schemaOfRules } from "@xzkit/core";
import { FILTER_LZMA1, FILTER_LZMA2 } from "./constants.js";
import { engineMemusage } from "./decoder/engine.js";
import { Lzma1Decoder } from "./decoder/lzma1-decoder.js";
import { Lzma2Decoder } from "./decoder/lzma2-decoder.js";
import { literalBitsOf, MAX_LZMA2_LITERAL_BITS } from "./model.js";
import type { Lzma1Options, Lzma2Options } from "./options.js";
import { lzma1Properties, lzma2Properties } from "./properties.js";
import { RANGES } from "./ranges.js";

const aliases = { dict: "dict_size", nice: "nice_len" };

function storedOptions(...names: (keyof typeof RANGES)[]): Schema<Lzma1Options> {
  return schemaOfRules(Object.fromEntries(names.map((name) => [name, integerRule(...RANGES[name])])));
}

/** LZMA2 for bundles that only decompress. It takes the options that files store, and no others. */
export const lzma2DecodeOnlyFilter: Filter<Lzma2Options> = {
  id: FILTER_LZMA2,
  name: "lzma2",
  role: "compressor",
  methodIds: { "7z": 0x21n },
  options: /* @__PURE__ */ storedOptions("dict_size"),
  aliases,
  properties: lzma2Properties,
  decoder: {
    memusage: (options) => engineMemusage(options, MAX_LZMA2_LITERAL_BITS),
    create: (options) => new Lzma2Decoder(options),
  },
};

/** LZMA1 for bundles that only decompress. It takes the options that files store, and no others. */
export const lzma1DecodeOnlyFilter: Filter<Lzma1Options> = {
  id: FILTER_LZMA1,
  name: "lzma1",
  role: "compressor",
  methodIds: { "7z": 0x03_0101n },
  options: /* @__PURE__ */ storedOptions("dict_size", "lc", "lp", "pb", "size"),
  aliases,
  properties: lzma1Properties,
  decoder: {
    memusage: (options) => engineMemusage(options, literalBitsOf(options)),
    create: (options) => new Lzma1Decoder(options),
  },
};
