import type { Registry } from "@xzkit/core";
import type { ArchiveProgress } from "@xzkit/core/archive";
import * as z from "zod/mini";

function optional<Value>(test: (value: unknown) => boolean, expected: string): z.ZodMiniOptional<z.ZodMiniType<Value>> {
  return z.optional(z.custom<Value>(test, `expected ${expected}`));
}

function hasMethod(name: string): (value: unknown) => boolean {
  return (value) => typeof Object(value)[name] === "function";
}

/** The zod fields of the options that opening and extracting share. */
export function openOptionFields() {
  const isLimit = (value: unknown): boolean => (Number.isInteger(value) || value === Infinity) && Number(value) >= 0;
  const limit = optional<number>(isLimit, "a whole number of at least 0, or Infinity");
  return {
    maxEntries: limit,
    maxHeaderSize: limit,
    maxOutputSize: limit,
    memlimit: limit,
    signal: optional<AbortSignal>(hasMethod("throwIfAborted"), "an AbortSignal"),
    onProgress: optional<(progress: ArchiveProgress) => void>((value) => typeof value === "function", "a function"),
    registry: optional<Registry>(hasMethod("findFilter"), "a registry from createRegistry()"),
  };
}
