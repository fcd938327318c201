import type { Check } from "../contract/check.js";
import type { Container } from "../contract/container.js";
import type { Filter } from "../contract/filter.js";
import { createRegistry, type Registry } from "./registry.js";

/** The registry of every call that is given none. */
export const defaultRegistry: Registry = createRegistry();

/** The option that every call takes. */
export interface RegistryOption {
  /** The registry to use in place of the default one. */
  registry?: Registry;
}

/** Adds a filter to the default registry. A taken ID or name is an error. */
export function registerFilter<Options>(filter: Filter<Options>): void {
  defaultRegistry.registerFilter(filter);
}

/** Adds a file format to the default registry. A taken name is an error. */
export function registerContainer(container: Container): void {
  defaultRegistry.registerContainer(container);
}

/** Adds an integrity check to the default registry. A taken ID or name is an error. */
export function registerCheck(check: Check): void {
  defaultRegistry.registerCheck(check);
}

/** The registered filters. */
export function listFilters({ registry = defaultRegistry }: RegistryOption = {}): Filter[] {
  return registry.filters();
}
