import { decodeInParts, defineFilter, type Filter, once } from "@xzkit/core";
import * as z from "zod/mini";
import { decoderMemusage } from "./decoder/kernel.js";
import { decodeBzip2Task, PartedBzip2Decoder } from "./decoder/parts.js";
import { Bzip2Encoder } from "./encoder/encoder.js";
import { encoderMemusage } from "./encoder/kernel.js";
import { FILTER_BZIP2, MAX_LEVEL } from "./format.js";

/** The options of the bzip2 filter. */
export interface Bzip2Options {
  /** The block size in units of 100,000 bytes, from 1 to 9 (the default). A decoder reads streams up to this level. */
  level?: number;
  /** Whether a decoder lets wrong CRCs pass. An encoder always writes them. */
  ignore_check?: boolean;
  /** Whether the encoder ends each block on a whole byte, so that a sync flush can stay within the stream. */
  flushable?: boolean;
}

declare module "@xzkit/core" {
  interface FilterOptionsByName {
    /** The bzip2 filter. */
    bzip2: Bzip2Options;
  }
}

function defineBzip2(): Filter<Bzip2Options & Required<Pick<Bzip2Options, "level">>> {
  const schema = once(() =>
    z.strictObject({
      level: z._default(z.int().check(z.gte(1), z.lte(MAX_LEVEL)), MAX_LEVEL),
      ignore_check: z.optional(z.boolean()),
      flushable: z.optional(z.boolean()),
    }),
  );
  return defineFilter({
    id: FILTER_BZIP2,
    name: "bzip2",
    role: "compressor",
    methodIds: { "7z": 0x04_0202n, zip: 12 },
    get options() {
      return schema();
    },
    encoder: {
      memusage: ({ level }) => encoderMemusage(level),
      create: ({ level, flushable = false }, { scheduler }) => new Bzip2Encoder(level, flushable, scheduler),
    },
    decoder: {
      memusage: ({ level }) => decoderMemusage(level),
      create: ({ level, ignore_check }, context) =>
        decodeInParts(new PartedBzip2Decoder(level, !ignore_check, context.scheduler), decodeBzip2Task, [], context),
    },
  });
}

/** The bzip2 compressor. Its raw data is one whole stream, from "BZh" on, as 7z and ZIP archives hold it. */
export const bzip2Filter: Filter<Bzip2Options & Required<Pick<Bzip2Options, "level">>> = /* @__PURE__ */ defineBzip2();
