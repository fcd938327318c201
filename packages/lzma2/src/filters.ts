import { defineFilter, type Filter } from "@xzkit/core";
import { FILTER_LZMA1, FILTER_LZMA2 } from "./constants.js";
import { engineMemusage } from "./decoder/engine.js";
import { Lzma1Decoder } from "./decoder/lzma1-decoder.js";
import { Lzma2Decoder } from "./decoder/lzma2-decoder.js";
import { type Lzma1Options, type Lzma2Options, lzma1Schema, lzma2Schema } from "./options.js";
import { MAX_LZMA2_LITERAL_BITS, modelOf } from "./presets.js";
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
  options: /* @__PURE__ */ lzma2Schema(),
  aliases,
  properties: lzma2Properties,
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
  options: /* @__PURE__ */ lzma1Schema(),
  aliases,
  properties: lzma1Properties,
  decoder: {
    memusage: (options) => engineMemusage(options, modelOf(options).lc + modelOf(options).lp),
    create: (options) => new Lzma1Decoder(options),
  },
});
