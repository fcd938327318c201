import { type Filter, integerRule, schemaOfRules } from "@xzkit/core";
import { deltaCoder, MAX_DISTANCE, MEMUSAGE } from "./coder.js";

/** The options of the Delta filter. */
export interface DeltaOptions {
  /** How many bytes back the byte to subtract lies, from 1 (the default) to 256. Use the size of one sample. */
  dist?: number;
}

/** The ID of the Delta filter. */
export const FILTER_DELTA = 0x03n;

/** The Delta filter, for bundles that only decompress. */
export const deltaDecodeOnlyFilter: Filter<DeltaOptions> = {
  id: FILTER_DELTA,
  name: "delta",
  role: "transform",
  methodIds: { "7z": 0x03n },
  options: /* @__PURE__ */ schemaOfRules<DeltaOptions>({ dist: /* @__PURE__ */ integerRule(1, MAX_DISTANCE) }),
  properties: {
    encode: ({ dist = 1 }) => Uint8Array.of(dist - 1),
    decode(bytes) {
      if (bytes.length !== 1) throw new Error(`expected 1 byte, got ${bytes.length}`);
      return { dist: (bytes[0] as number) + 1 };
    },
  },
  isStandard: true,
  decoder: { memusage: () => MEMUSAGE, create: ({ dist = 1 }) => deltaCoder("decoder", dist) },
};
