import type { Filter } from "@xzkit/core";
import { leanIntegers } from "@xzkit/core/integers";
import { ARCHITECTURES, type ArchitectureName } from "./architectures.js";
import { defineBcj } from "./definition.js";
import type { BcjOptions } from "./options.js";

/**
 * All eight branch converters without their encoders, for `xzkit/decode`.
 *
 * @internal
 */
export const bcjDecodeOnlyFilters: readonly Filter<BcjOptions>[] = /* @__PURE__ */ (
  Object.keys(ARCHITECTURES) as ArchitectureName[]
).map((name) => defineBcj(name, leanIntegers));
