import { defineFilter, type Filter, once } from "@xzkit/core";
import * as z from "zod/mini";
import { ARCHITECTURES, type ArchitectureName } from "./architectures.js";
import { bcjCoder, MEMUSAGE } from "./coder.js";
import { type BcjOptions, defineDecodeOnlyFilter, MAX_START_OFFSET } from "./decode-only-filters.js";
import { holdsExecutable } from "./executables.js";

/** A branch converter. It rewrites the relative targets of calls as absolute ones, which repeat more often. */
export type BcjFilter = Filter<Required<BcjOptions>>;

export function defineBcjFilter(name: ArchitectureName): BcjFilter {
  const schema = once(() => {
    const startOffset = z.int().check(z.gte(0), z.lte(MAX_START_OFFSET), z.multipleOf(ARCHITECTURES[name].alignment));
    return z.strictObject({ start_offset: z._default(startOffset, 0) });
  });
  return defineFilter<Required<BcjOptions>>({
    ...defineDecodeOnlyFilter(name),
    get options() {
      return schema();
    },
    suggest: (specimen) => (specimen.isThorough || holdsExecutable(name, specimen) ? [{}] : []),
    encoder: {
      memusage: () => MEMUSAGE,
      create: (options) => bcjCoder(name, "encoder", options.start_offset),
      bound: (size) => size,
    },
  });
}
