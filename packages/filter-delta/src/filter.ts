import { defineFilter, type Filter, once } from "@xzkit/core";
import * as z from "zod/mini";
import { deltaCoder, MAX_DISTANCE, MEMUSAGE } from "./coder.js";
import { suggestDistances } from "./suggest.js";

/** The options of the Delta filter. */
export interface DeltaOptions {
  /** How many bytes back the byte to subtract lies, from 1 (the default) to 256. Use the size of one sample. */
  dist?: number;
}

declare module "@xzkit/core" {
  interface FilterOptionsByName {
    /** The Delta filter. */
    delta: DeltaOptions;
  }
}

/** The ID of the Delta filter. */
export const FILTER_DELTA = 0x03n;

function defineDelta(): Filter<Required<DeltaOptions>> {
  const schema = once(() => z.strictObject({ dist: z._default(z.int().check(z.gte(1), z.lte(MAX_DISTANCE)), 1) }));
  return defineFilter({
    id: FILTER_DELTA,
    name: "delta",
    role: "transform",
    get options() {
      return schema();
    },
    properties: {
      encode: ({ dist }) => Uint8Array.of(dist - 1),
      decode(bytes) {
        if (bytes.length !== 1) throw new Error(`expected 1 byte, got ${bytes.length}`);
        return { dist: (bytes[0] as number) + 1 };
      },
    },
    isStandard: true,
    suggest: suggestDistances,
    encoder: { memusage: () => MEMUSAGE, create: ({ dist }) => deltaCoder("encoder", dist), bound: (size) => size },
    decoder: { memusage: () => MEMUSAGE, create: ({ dist }) => deltaCoder("decoder", dist) },
  });
}

/** Replaces each byte by its difference from the one `dist` bytes before. */
export const deltaFilter: Filter<Required<DeltaOptions>> = /* @__PURE__ */ defineDelta();
