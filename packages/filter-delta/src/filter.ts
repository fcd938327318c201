import type { Filter } from "@xzkit/core";
import { integers } from "@xzkit/core/integers";
import { deltaCoder, MEMUSAGE } from "./coder.js";
import { defineDelta } from "./definition.js";
import type { DeltaOptions } from "./options.js";
import { suggestDistances } from "./suggest.js";

declare module "@xzkit/core" {
  interface FilterOptionsByName {
    /** The Delta filter. */
    delta: DeltaOptions;
  }
}

/** Replaces each byte by its difference from the one `dist` bytes before. */
export const deltaFilter: Filter<Required<DeltaOptions>> = /* @__PURE__ */ defineDelta(integers, {
  suggest: suggestDistances,
  encoder: { memusage: () => MEMUSAGE, create: ({ dist }) => deltaCoder("encoder", dist), bound: (size) => size },
});
