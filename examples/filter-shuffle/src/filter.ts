import { defineFilter, type Filter } from "@xzkit/core";
import { ShuffleCoder } from "./coder.js";
import { properties, type Settings, type ShuffleOptions, schema } from "./options.js";
import { suggest } from "./suggest.js";

declare module "@xzkit/core" {
  interface FilterOptionsByName {
    shuffle: ShuffleOptions;
  }
}

// The package xzkit has its own copy of the core, and so of this interface.
declare module "xzkit" {
  interface FilterOptionsByName {
    shuffle: ShuffleOptions;
  }
}

/** The filter's ID: the prefix for custom IDs, a random Developer ID of 40 bits, and the number of the filter. */
export const FILTER_SHUFFLE = 0x3f_bcc6f2e140_0001n;

function memusage({ width, records }: Settings): number {
  return 2 * width * records;
}

/** Takes differences between records, and writes the first byte of each, then the second of each, and so on. */
export const shuffleFilter: Filter<Settings> = defineFilter({
  id: FILTER_SHUFFLE,
  name: "shuffle",
  role: "transform",
  options: schema,
  properties,
  encoder: { memusage, create: (settings) => new ShuffleCoder("encoder", settings) },
  decoder: { memusage, create: (settings) => new ShuffleCoder("decoder", settings) },
  suggest,
  module: import.meta.url,
});
