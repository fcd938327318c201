import { type Filter, formatId, LzmaError, type MethodIds, type Registry } from "@xzkit/core";
import type { Coding, MethodCall } from "../contract/block.js";
import { METHODS, type Method } from "../contract/method.js";
import { filterMethod } from "./filter-method.js";

function hasId(methodIds: MethodIds | undefined, { format, id }: MethodCall): boolean {
  const ids = methodIds?.[format];
  return ids !== undefined && (typeof ids === "object" ? ids : [ids]).some((each) => BigInt(each) === id);
}

function unknownMethod({ format, id, name, filterId }: MethodCall): LzmaError {
  const fault = `The method ${name ? `${name} (${formatId(id)})` : formatId(id)} is not supported`;
  const plugin = filterId === undefined ? "a filter or method" : `a filter with the ID ${formatId(filterId)}, or one`;
  const advice = `register ${plugin} with methodIds: { "${format}": ${formatId(id)}n } to read it`;
  return new LzmaError("UNSUPPORTED", `${fault}; ${advice}`, { option: "registry", fault });
}

/** The filter that decodes a method. Of several, the one that was registered first counts. */
export function findFilter(call: MethodCall, registry: Registry): Filter | undefined {
  return registry.filters().find(({ id, methodIds }) => id === call.filterId || hasId(methodIds, call));
}

/** The filter or else the method that decodes a coding, or an `UNSUPPORTED` error. */
export function methodFor(coding: Coding, registry: Registry): Method {
  const filter = findFilter(coding.method, registry);
  if (filter) return filterMethod(filter, coding);
  const method = registry.list(METHODS).find(({ methodIds }) => hasId(methodIds, coding.method));
  if (method) return method;
  throw unknownMethod(coding.method);
}
