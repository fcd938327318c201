import type { EncoderFactory, Filter, Schema } from "@xzkit/core";
import { lzma1Bound, lzma2Bound } from "./bound.js";
import { lzma1DecodeOnlyFilter, lzma2DecodeOnlyFilter } from "./decode-only-filters.js";
import { Lzma1Encoder } from "./encoder/lzma1-encoder.js";
import { Lzma2Encoder } from "./encoder/lzma2-encoder.js";
import { encoderMemory } from "./encoder/memusage.js";
import { searchOf } from "./encoder/search.js";
import { literalBitsOf, MAX_LZMA2_LITERAL_BITS } from "./model.js";
import { type Lzma1Options, type Lzma2Options, lzma1Schema, lzma2Schema } from "./options.js";
import { dictionarySizeOf } from "./presets.js";
import { lzmaTuning } from "./tuning.js";

declare module "@xzkit/core" {
  interface FilterOptionsByName {
    /** The options of LZMA2. */
    lzma2: Lzma2Options;
    /** The options of LZMA1. */
    lzma1: Lzma1Options;
  }
}

function complete<Options>(
  decodeOnly: Filter<Options>,
  schema: () => Schema<Options>,
  encoder: EncoderFactory<Options>,
): Filter<Options> {
  return {
    ...decodeOnly,
    get options() {
      return schema();
    },
    tuning: lzmaTuning,
    encoder,
  };
}

/** LZMA2: LZMA in chunks, which can be flushed, and stored where they do not shrink. */
export const lzma2Filter: Filter<Lzma2Options> = /* @__PURE__ */ complete(lzma2DecodeOnlyFilter, lzma2Schema, {
  memusage: (options, threads) => encoderMemory(searchOf(options), MAX_LZMA2_LITERAL_BITS, Infinity, threads),
  create: (options, context) => new Lzma2Encoder(options, context),
  bound: lzma2Bound,
  blockSize: (options) => 3 * dictionarySizeOf(options),
});

/** LZMA1: one unbroken run of the range coder, which ends at a stated size, at a marker, or both. */
export const lzma1Filter: Filter<Lzma1Options> = /* @__PURE__ */ complete(lzma1DecodeOnlyFilter, lzma1Schema, {
  memusage: (options, threads) => encoderMemory(searchOf(options), literalBitsOf(options), Infinity, threads),
  create: (options, context) => new Lzma1Encoder(options, context),
  bound: lzma1Bound,
});
