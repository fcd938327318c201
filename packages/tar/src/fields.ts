import type { Schema } from "@xzkit/core";
import { parseWith } from "@xzkit/core/archive";
import * as z from "zod/mini";

/** An option that the core checks when it is handed on. */
export const handedOn = (): z.ZodMiniOptional => z.optional(z.unknown());

export const flag = (): z.ZodMiniOptional => z.optional(z.boolean());

export const count = (): z.ZodMiniOptional => z.optional(z.int().check(z.gte(0)));

export function callback(): z.ZodMiniOptional {
  return z.optional(z.custom((value) => typeof value === "function", "expected a function"));
}

export function limit(): z.ZodMiniOptional {
  const test = (value: unknown): boolean => (Number.isInteger(value) || value === Infinity) && Number(value) >= 0;
  return z.optional(z.custom(test, "expected a whole number of at least 0, or Infinity"));
}

/** Text that a header holds exactly: a NUL would cut it short, and half a surrogate pair has no UTF-8. */
export function storableText(leastLength: number): z.ZodMiniString {
  const isStorable = (text: string): boolean => !/[\0\p{Surrogate}]/u.test(text);
  return z.string().check(z.minLength(leastLength), z.refine(isStorable, "expected well-formed text without a NUL"));
}

/** The fields that reading and writing share. */
export function commonFields(): z.core.$ZodShape {
  const isSignal = (value: unknown): boolean => typeof Object(value).throwIfAborted === "function";
  return {
    format: handedOn(),
    filters: handedOn(),
    threads: handedOn(),
    memlimit: handedOn(),
    registry: handedOn(),
    onWarning: callback(),
    onProgress: callback(),
    signal: z.optional(z.custom(isSignal, "expected an AbortSignal")),
  };
}

export function writeFields(): z.core.$ZodShape {
  return { ...commonFields(), preset: handedOn(), check: handedOn(), blockSize: handedOn() };
}

/** A checked copy of `value`, or an `OPTIONS` error that names the field. */
export function checked<Value>(schema: Schema<unknown>, value: Value, owner: string, path = "options"): Value {
  return parseWith(schema, value, path, owner) as Value;
}
