/**
 * Deflate and gzip for archives, which load pako when it is first needed.
 *
 * @module @xzkit/filter-deflate/lazy
 */
import type { Container, Filter } from "@xzkit/core";
import { type LoadsOnNeed, onNeed } from "@xzkit/core/archive";
import { deflateOn } from "./filter.js";
import { gzipOn } from "./gzip.js";

const { load, get } = onNeed("Deflate", () => import("./pako.js"));

/** The filter `deflate`. */
export const lazyDeflateFilter: Filter & LoadsOnNeed = /* @__PURE__ */ Object.assign(deflateOn(get), { load });

/** The container `gzip`. */
export const lazyGzipContainer: Container & LoadsOnNeed = /* @__PURE__ */ Object.assign(gzipOn(get), { load });
