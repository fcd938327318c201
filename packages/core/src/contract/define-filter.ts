import { LzmaError } from "../base/errors.js";
import { describeValue } from "../base/text.js";
import type { DecoderFactory, Filter } from "./filter.js";

const ID_LIMIT = 1n << 63n;

function isFactory(value: Partial<DecoderFactory<unknown>> | undefined): boolean {
  return value === undefined || (typeof value?.create === "function" && typeof value.memusage === "function");
}

function faultOf(filter: Filter): string | undefined {
  const { id, name, role, properties, encoder, decoder } = filter;
  if (typeof id !== "bigint" || id < 0n || id >= ID_LIMIT) {
    return `id must be a bigint of at most 63 bits, got ${describeValue(id)}`;
  }
  if (typeof name !== "string" || !/^[a-z]\w*(-\w+)*$/i.test(name)) {
    return "name must start with a letter, and hold only letters, digits, _ and single hyphens";
  }
  if (role !== "transform" && role !== "compressor") return 'role must be "transform" or "compressor"';
  const isLazy = Object.getOwnPropertyDescriptor(filter, "options")?.get !== undefined;
  if (!isLazy && typeof filter.options?.safeParse !== "function") return "options must be a zod schema";
  if (properties && (typeof properties.encode !== "function" || typeof properties.decode !== "function")) {
    return "properties needs the functions encode and decode";
  }
  if (!encoder && !decoder) return "it needs an encoder, a decoder or both";
  if (!isFactory(encoder as DecoderFactory<unknown> | undefined) || !isFactory(decoder)) {
    return "an encoder or decoder needs the functions memusage and create";
  }
  return methodIdsFault(filter.methodIds);
}

/**
 * Why this is no value for `methodIds`, or undefined if it is one or is absent.
 *
 * @internal
 */
export function methodIdsFault(methodIds: unknown = {}): string | undefined {
  const isId = (id: unknown): boolean => (typeof id === "bigint" || Number.isSafeInteger(id)) && Number(id) >= 0;
  const isTable = typeof methodIds === "object" && methodIds !== null && !Array.isArray(methodIds);
  if (isTable && Object.values(methodIds).flat().every(isId)) return undefined;
  return 'methodIds must give whole numbers by format, as in { "7z": 0x040108n }';
}

/** Checks a filter's definition, and infers the type of its options from the schema. It registers nothing. */
export function defineFilter<Options>(filter: Filter<Options>): Filter<Options> {
  const fault = typeof filter === "object" && filter !== null ? faultOf(filter) : "expected an object";
  if (fault) throw new LzmaError("USAGE", `Invalid filter ${describeValue(filter?.name)}: ${fault}`);
  return filter;
}
