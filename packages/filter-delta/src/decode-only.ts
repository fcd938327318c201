import type { Filter } from "@xzkit/core";
import { leanIntegers } from "@xzkit/core/integers";
import { defineDelta } from "./definition.js";
import type { DeltaOptions } from "./options.js";

/**
 * The Delta filter without its encoder, for `xzkit/decode`.
 *
 * @internal
 */
export const deltaDecodeOnlyFilter: Filter<DeltaOptions> = /* @__PURE__ */ defineDelta(leanIntegers);
