import { callbackField, flagField, limitFields, workFields } from "@xzkit/core/archive-fields";
import * as z from "zod/mini";

/** Text that a header holds exactly: a NUL would cut it short, and half a surrogate pair has no UTF-8. */
export function storableText(leastLength: number): z.ZodMiniString {
  const isStorable = (text: string): boolean => !/[\0\p{Surrogate}]/u.test(text);
  return z.string().check(z.minLength(leastLength), z.refine(isStorable, "expected well-formed text without a NUL"));
}

function isEncoding(label: unknown): boolean {
  try {
    return typeof label === "string" && Boolean(new TextDecoder(label));
  } catch {
    return false;
  }
}

/** The zod fields of {@link ReadOptions}. */
export function readFields(): z.core.$ZodShape {
  const isPassword = (value: unknown): boolean => typeof value === "string" || typeof value === "function";
  return {
    ...workFields(),
    ...limitFields(),
    threads: limitFields().maxEntries as z.ZodMiniOptional,
    ignoreCheck: z.optional(z.literal([true, false, "unknown"])),
    password: z.optional(z.custom(isPassword, "expected a string or a function")),
    nameEncoding: z.optional(z.custom(isEncoding, 'expected a label of TextDecoder, such as "latin1"')),
    trailing: z.optional(z.enum(["error", "ignore"])),
    requireEnd: flagField(),
    ignoreZeros: flagField(),
    onWarning: callbackField(),
  };
}

/** The zod fields of {@link WriteOptions}. The core checks those that it is handed. */
export function writeFields(): z.core.$ZodShape {
  const handedOn = z.optional(z.unknown());
  return {
    ...workFields(),
    ...{ filters: handedOn, threads: handedOn, preset: handedOn, check: handedOn, blockSize: handedOn },
    format: z.optional(z.string()),
    onWarning: callbackField(),
  };
}

export function entriesField(): z.ZodMiniType {
  const isIterable = (value: unknown): boolean =>
    typeof value === "object" && (Symbol.iterator in Object(value) || Symbol.asyncIterator in Object(value));
  return z.custom(isIterable, "expected an array or another iterable");
}

/** The zod fields of {@link OpenOptions}. */
export function openFields(): z.core.$ZodShape {
  return {
    ...readFields(),
    format: z.optional(z.string()),
    maxSpoolSize: limitFields().maxOutputSize as z.ZodMiniOptional,
  };
}
