import { defineFilter, type Filter, once } from "@xzkit/core";
import * as z from "zod/mini";
import { deltaCoder, MAX_DISTANCE, MEMUSAGE } from "./coder.js";
import { type DeltaOptions, deltaDecodeOnlyFilter } from "./decode-only-filter.js";
import { suggestDistances } from "./suggest.js";

declare module "@xzkit/core" {
  interface FilterOptionsByName {
    /** The Delta filter. */
    delta: DeltaOptions;
  }
}

function defineDelta(): Filter<Required<DeltaOptions>> {
  const schema = once(() => z.strictObject({ dist: z._default(z.int().check(z.gte(1), z.lte(MAX_DISTANCE)), 1) }));
  return defineFilter<Required<DeltaOptions>>({
    ...deltaDecodeOnlyFilter,
    get options() {
      return schema();
    },
    suggest: suggestDistances,
    encoder: { memusage: () => MEMUSAGE, create: ({ dist }) => deltaCoder("encoder", dist), bound: (size) => size },
  });
}

/** Replaces each byte by its difference from the one `dist` bytes before. */
export const deltaFilter: Filter<Required<DeltaOptions>> = /* @__PURE__ */ defineDelta();
