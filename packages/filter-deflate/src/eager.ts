import type { Container, Filter } from "@xzkit/core";
import { deflateOn } from "./filter.js";
import { gzipOn } from "./gzip.js";
import * as pako from "./pako.js";

/** Deflate without a wrapper, as 7z and ZIP archives hold it. Its option `level` is from 0 (stored) to 9, and 6 by default. */
export const deflateFilter: Filter = /* @__PURE__ */ deflateOn(() => pako);

/** The .gz format, named `"gzip"`: one or more members in a row. It always verifies the CRCs. Writing needs the filter `deflate`. */
export const gzipContainer: Container = /* @__PURE__ */ gzipOn(() => pako);
