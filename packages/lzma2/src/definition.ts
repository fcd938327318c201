import { type Filter, once, type Schema } from "@xzkit/core";
import { leanIntegers } from "@xzkit/core/integers";
import * as z from "zod/mini";
import { FILTER_LZMA1, FILTER_LZMA2 } from "./constants.js";
import { engineMemusage } from "./decoder/engine.js";
import { Lzma1Decoder } from "./decoder/lzma1-decoder.js";
import { Lzma2Decoder } from "./decoder/lzma2-decoder.js";
import { literalBitsOf, MAX_LZMA2_LITERAL_BITS } from "./model.js";
import type { Lzma1Options, Lzma2Options } from "./options.js";
import { lzma1Properties, lzma2Properties } from "./properties.js";
import { lzma1Fields, lzma2Fields } from "./stored-fields.js";

type Definition<Options> = Omit<Filter<Options>, "role" | "options" | "aliases">;

export const lzma2DecoderMemusage = (options: Lzma2Options): number => engineMemusage(options, MAX_LZMA2_LITERAL_BITS);

export const LZMA2: Definition<Lzma2Options> = {
  id: FILTER_LZMA2,
  name: "lzma2",
  methodIds: { "7z": 0x21n },
  isStandard: true,
  properties: lzma2Properties,
  decoder: {
    memusage: lzma2DecoderMemusage,
    create: (options) => new Lzma2Decoder(options),
  },
};

export const LZMA1: Definition<Lzma1Options> = {
  id: FILTER_LZMA1,
  name: "lzma1",
  methodIds: { "7z": 0x03_0101n },
  properties: lzma1Properties,
  decoder: {
    memusage: (options) => engineMemusage(options, literalBitsOf(options)),
    create: (options) => new Lzma1Decoder(options),
  },
};

/** `extras` are what a bundle that only decompresses leaves out. */
export function defineLzma<Options>(
  definition: Definition<Options>,
  makeSchema: () => Schema<Options>,
  extras?: Pick<Filter<Options>, "encoder" | "decoder" | "tuning">,
): Filter<Options> {
  const schema = once(makeSchema);
  return {
    ...definition,
    role: "compressor",
    get options() {
      return schema();
    },
    aliases: { dict: "dict_size", nice: "nice_len" },
    ...extras,
  };
}

/**
 * LZMA2 without its encoder and the encoder's options, for `xzkit/decode`.
 *
 * @internal
 */
export const lzma2DecodeOnlyFilter: Filter<Lzma2Options> = /* @__PURE__ */ defineLzma(LZMA2, () =>
  z.strictObject(lzma2Fields(leanIntegers)),
);

/**
 * LZMA1 without its encoder and the encoder's options, for `xzkit/decode`.
 *
 * @internal
 */
export const lzma1DecodeOnlyFilter: Filter<Lzma1Options> = /* @__PURE__ */ defineLzma(LZMA1, () =>
  z.strictObject(lzma1Fields(leanIntegers)),
);
