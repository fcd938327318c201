import { callbackField, workFields } from "@xzkit/core/archive-fields";
import * as z from "zod/mini";

/** An option that the core checks when it is handed on. */
export const handedOn = (): z.ZodMiniOptional => z.optional(z.unknown());

/** Text that a header holds exactly: a NUL would cut it short, and half a surrogate pair has no UTF-8. */
export function storableText(leastLength: number): z.ZodMiniString {
  const isStorable = (text: string): boolean => !/[\0\p{Surrogate}]/u.test(text);
  return z.string().check(z.minLength(leastLength), z.refine(isStorable, "expected well-formed text without a NUL"));
}

/** The fields that reading and writing share. */
export function commonFields(): z.core.$ZodShape {
  return { ...workFields(), format: handedOn(), filters: handedOn(), threads: handedOn(), onWarning: callbackField() };
}

export function writeFields(): z.core.$ZodShape {
  return { ...commonFields(), preset: handedOn(), check: handedOn(), blockSize: handedOn() };
}
