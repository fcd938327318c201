import * as bcj from "@xzkit/filter-bcj";
import { bzip2Filter } from "@xzkit/filter-bzip2";
import { deltaFilter } from "@xzkit/filter-delta";
import { ppmdFilter } from "@xzkit/filter-ppmd";
import { lzma1Filter, lzma2Filter } from "@xzkit/lzma2";

const converters = Object.values(bcj).filter((value) => value.role);

/** A stream ends at its true size, at a marker, or at both. */
function withTrueEnd({ size, end_marker, ...options }, data) {
  if (size === undefined && end_marker !== false) return { ...options, end_marker };
  return { ...options, end_marker, size: data.length };
}

const generators = { preset: [undefined, 0, 1, 2, 3, 4, 5, 6, 7, 8, 9, "0e", "6e", "9e"] };

/** Each built-in filter, with what checkFilter must be told of it. */
export const BUILT_IN = [
  [lzma2Filter, { generators, unstored: ["preset_dict"] }],
  [lzma1Filter, { generators, unstored: ["preset_dict", "size"], adapt: withTrueEnd }],
  [ppmdFilter, { unstored: ["size"], adapt: withTrueEnd }],
  ...[bzip2Filter, deltaFilter, ...converters].map((filter) => [filter, {}]),
].map(([filter, hints]) => ({ name: filter.name, filter, hints }));
