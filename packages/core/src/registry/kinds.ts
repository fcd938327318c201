import { LzmaError } from "../base/errors.js";
import type { Check } from "../contract/check.js";
import type { Container } from "../contract/container.js";
import { defineFilter } from "../contract/define-filter.js";
import type { Filter } from "../contract/filter.js";

/** What a plug-in is found by: an ID or a name. */
export type PluginKey = bigint | number | string;

/** What every plug-in has. */
export interface NamedPlugin {
  /** Its name in options and messages. */
  readonly name: string;
}

/** A kind of plug-in. Any package can declare one, and registries then keep its plug-ins as they keep filters. */
export interface PluginKind<Plugin extends NamedPlugin> {
  /** What messages call a plug-in of this kind: `"filter"`. Kinds with one name are one kind. */
  readonly name: string;
  /** What a plug-in is found by. The first key identifies it. */
  keysOf(plugin: Plugin): readonly [PluginKey, ...PluginKey[]];
  /** Throws for a value that is no plug-in of this kind. */
  validate(plugin: Plugin): void;
}

export const FILTERS: PluginKind<Filter> = {
  name: "filter",
  keysOf: ({ id, name }) => [id, name],
  validate: defineFilter,
};

export const CONTAINERS: PluginKind<Container> = {
  name: "container",
  keysOf: ({ name }) => [name],
  validate(container) {
    if (typeof container?.name !== "string" || !(container.encoder ?? container.decoder)) {
      throw new LzmaError("USAGE", "A container needs a name, and an encoder or a decoder");
    }
    if (container.name === "auto" || container.name === "raw") {
      throw new LzmaError("USAGE", `The format name "${container.name}" is reserved`);
    }
  },
};

export const CHECKS: PluginKind<Check> = {
  name: "check",
  keysOf: ({ id, name }) => [id, name],
  validate(check) {
    const hasNumbers = Number.isInteger(check?.id) && Number.isInteger(check.size);
    if (!hasNumbers || typeof check.name !== "string" || typeof check.create !== "function") {
      throw new LzmaError("USAGE", "A check needs an id, a name, a size and the function create");
    }
  },
};
