import { defineFilter, type Filter } from "@xzkit/core";
import { FILTER_LZMA1, FILTER_LZMA2 } from "./constants.js";
import { engineMemusage } from "./decoder/engine.js";
import { Lzma1Decoder } from "./decoder/lzma1-decoder.js";
import { Lzma2Decoder } from "./decoder/lzma2-decoder.js";
import { Lzma1Encoder } from "./encoder/lzma1-encoder.js";
import { Lzma2Encoder } from "./encoder/lzma2-encoder.js";
import { encoderMemory } from "./encoder/memusage.js";
import { searchOf } from "./encoder/search.js";
import { type Lzma1Options, type Lzma2Options, lzma1Schema, lzma2Schema } from "./options.js";
import { dictionarySizeOf, literalBitsOf, MAX_LZMA2_LITERAL_BITS } from "./presets.js";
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

/** LZMA2: LZMA in chunks, which can be flushed, and stored where they do not shrink. */
export const lzma2Filter: Filter<Lzma2Options> = /* @__PURE__ */ defineFilter({
  id: FILTER_LZMA2,
  name: "lzma2",
  role: "compressor",
  get options() {
    return lzma2Schema();
  },
  aliases,
  properties: lzma2Properties,
  encoder: {
    memusage: (options, threads) => encoderMemory(searchOf(options), MAX_LZMA2_LITERAL_BITS, Infinity, threads),
    create: (options, context) => new Lzma2Encoder(options, context),
    blockSize: (options) => 3 * dictionarySizeOf(options),
  },
  decoder: {
    memusage: (options) => engineMemusage(options, MAX_LZMA2_LITERAL_BITS),
    create: (options) => new Lzma2Decoder(options),
  },
});

/** LZMA1: one unbroken run of the range coder, which ends at a stated size, at a marker, or both. */
export const lzma1Filter: Filter<Lzma1Options> = /* @__PURE__ */ defineFilter({
  id: FILTER_LZMA1,
  name: "lzma1",
  role: "compressor",
  get options() {
    return lzma1Schema();
  },
  aliases,
  properties: lzma1Properties,
  encoder: {
    memusage: (options, threads) => encoderMemory(searchOf(options), literalBitsOf(options), Infinity, threads),
    create: (options, context) => new Lzma1Encoder(options, context),
  },
  decoder: {
    memusage: (options) => engineMemusage(options, literalBitsOf(options)),
    create: (options) => new Lzma1Decoder(options),
  },
});
