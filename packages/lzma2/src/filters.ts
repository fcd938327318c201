import type { Filter } from "@xzkit/core";
import { lzma1Bound, lzma2Bound } from "./bound.js";
import { StreamScanner } from "./decoder/chunk-scanner.js";
import { createThreadedDecoder } from "./decoder/parts.js";
import { defineLzma, LZMA1, LZMA2, lzma2DecoderMemusage } from "./definition.js";
import { Lzma1Encoder } from "./encoder/lzma1-encoder.js";
import { Lzma2Encoder } from "./encoder/lzma2-encoder.js";
import { encoderMemory } from "./encoder/memusage.js";
import { lzma1Schema, lzma2Schema } from "./encoder/schemas.js";
import { searchOf } from "./encoder/search.js";
import { literalBitsOf, MAX_LZMA2_LITERAL_BITS } from "./model.js";
import type { Lzma1Options, Lzma2Options } from "./options.js";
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

/** LZMA2: LZMA in chunks, which can be flushed, and stored where they do not shrink. */
export const lzma2Filter: Filter<Lzma2Options> = /* @__PURE__ */ defineLzma(LZMA2, lzma2Schema, {
  decoder: {
    memusage: lzma2DecoderMemusage,
    create: createThreadedDecoder,
    scanner: (options) => new StreamScanner(dictionarySizeOf(options)),
  },
  tuning: lzmaTuning,
  encoder: {
    memusage: (options, threads) => encoderMemory(searchOf(options), MAX_LZMA2_LITERAL_BITS, threads),
    create: (options, context) => new Lzma2Encoder(options, context),
    bound: lzma2Bound,
    blockSize: (options) => 3 * dictionarySizeOf(options),
  },
});

/** LZMA1: one unbroken run of the range coder, which ends at a stated size, at a marker, or both. */
export const lzma1Filter: Filter<Lzma1Options> = /* @__PURE__ */ defineLzma(LZMA1, lzma1Schema, {
  tuning: lzmaTuning,
  encoder: {
    memusage: (options, threads) => encoderMemory(searchOf(options), literalBitsOf(options), threads),
    create: (options, context) => new Lzma1Encoder(options, context),
    bound: lzma1Bound,
  },
});
