import "./decoders.js";
import "./archive-workers.js";
import { withPlugins } from "@xzkit/archive";
import type { Filter, RegistryOption } from "@xzkit/core";
import { bzip2Filter } from "./bzip2.js";
import { ppmdFilter } from "./ppmd.js";

/** The options, with a registry that has BZip2 and PPMd where the caller's lacks them. */
export function with7zFilters<Options extends RegistryOption>(options: Options): Options {
  return withPlugins(options, { filters: [bzip2Filter, ppmdFilter] as Filter[] });
}
