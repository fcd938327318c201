import { type Filter, once } from "@xzkit/core";
import * as z from "zod/mini";
import { deltaCoder, MAX_DISTANCE, MEMUSAGE } from "./coder.js";

/** The options of the Delta filter. */
export interface DeltaOptions {
  /** How many bytes back the byte to subtract lies, from 1 (the default) to 256. Use the size of one sample. */
  dist?: number;
}

/** The ID of the Delta filter. */
export const FILTER_DELTA = 0x03n;

type DeltaFilter = Filter<Required<DeltaOptions>>;

const schema = /* @__PURE__ */ once(() => {
  const range = `expected an integer from 1 to ${MAX_DISTANCE}`;
  const distance = z.number().check(z.refine(Number.isInteger, range), z.gte(1, range), z.lte(MAX_DISTANCE, range));
  return z.strictObject({ dist: z._default(distance, 1) });
});

/** `encoding` is what a bundle that only decompresses leaves out. */
export function defineDelta(encoding?: Pick<DeltaFilter, "encoder" | "suggest">): DeltaFilter {
  return {
    id: FILTER_DELTA,
    name: "delta",
    role: "transform",
    methodIds: { "7z": 0x03n },
    get options() {
      return schema();
    },
    properties: {
      encode: ({ dist = 1 }) => Uint8Array.of(dist - 1),
      decode(bytes) {
        if (bytes.length !== 1) throw new Error(`expected 1 byte, got ${bytes.length}`);
        return { dist: (bytes[0] as number) + 1 };
      },
    },
    isStandard: true,
    decoder: { memusage: () => MEMUSAGE, create: ({ dist = 1 }) => deltaCoder("decoder", dist) },
    ...encoding,
  };
}

/**
 * The Delta filter without its encoder, for `xzkit/decode`.
 *
 * @internal
 */
export const deltaDecodeOnlyFilter: Filter<DeltaOptions> = /* @__PURE__ */ defineDelta();
