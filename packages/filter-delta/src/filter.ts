import type { Filter } from "@xzkit/core";
import { deltaCoder, MEMUSAGE } from "./coder.js";
import { type DeltaOptions, defineDelta } from "./definition.js";
import { suggestDistances } from "./suggest.js";

declare module "@xzkit/core" {
  interface FilterOptionsByName {
    /** The Delta filter. */
    delta: DeltaOptions;
  }
}

/** Replaces each byte by its difference from the one `dist` bytes before. */
export const deltaFilter: Filter<Required<DeltaOptions>> = /* @__PURE__ */ defineDelta({
  suggest: suggestDistances,
  encoder: { memusage: () => MEMUSAGE, create: ({ dist }) => deltaCoder("encoder", dist), bound: (size) => size },
});
