import "./decoders.js";
import { defaultRegistry, type Filter, type RegistryOption } from "@xzkit/core";
import { bzip2Filter } from "./bzip2.js";
import { ppmdFilter } from "./ppmd.js";

/**
 * The options, with a registry that has BZip2 and PPMd where the caller's lacks them. They go in a child, so that their
 * IDs stay free for `registerFilter`. Options that are wrong pass as they are, for the package to refuse.
 */
export function with7zFilters<Options extends RegistryOption>(options: Options): Options {
  if (typeof options !== "object" || options === null || Array.isArray(options)) return options;
  const { registry: parent = defaultRegistry } = options;
  if (typeof parent?.child !== "function") return options;
  const registry = parent.child();
  for (const filter of [bzip2Filter, ppmdFilter] as Filter[]) {
    if (!parent.findFilter(filter.id)) registry.registerFilter(filter);
  }
  // Not a spread, which would drop inherited options.
  return Object.create(options, { registry: { value: registry, enumerable: true } });
}
