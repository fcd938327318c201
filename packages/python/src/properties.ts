import { type BinaryInput, decodeProperties, encodeProperties, type FilterDict, type FilterId } from "@xzkit/core";
import { bytesArgument, wrongType } from "./arguments.js";
import { translating } from "./errors.js";
import { classifyChainFault } from "./settings.js";

/** The bytes in which files store a filter's options. Python's `zipfile` calls it. */
export function _encode_filter_properties(filter: FilterDict): Uint8Array {
  if (typeof filter !== "object" || filter === null) throw wrongType("filter", "an object", filter);
  return translating(() => encodeProperties(filter), classifyChainFault);
}

/** The filter that such bytes describe. Python's `zipfile` calls it. */
export function _decode_filter_properties(filter_id: FilterId, encoded_props: BinaryInput): FilterDict {
  const bytes = bytesArgument("encoded_props", encoded_props);
  return translating(() => decodeProperties(filter_id, bytes));
}
