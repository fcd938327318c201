/**
 * The zod fields from which archive formats build the schemas of their options. They have an entry of their own, so that
 * only those who use them need zod's types.
 *
 * @module @xzkit/core/archive-fields
 */
import * as z from "zod/mini";
import { limitField } from "../../base/fields.js";
import { parseWith, type Schema } from "../../base/schema.js";

export { callbackField, workFields } from "../../base/fields.js";

/** An optional boolean. */
export const flagField = (): z.ZodMiniOptional => z.optional(z.boolean());

/** An optional whole number. */
export const countField = (): z.ZodMiniOptional => z.optional(z.int().check(z.gte(0)));

/** A path, or a file URL. */
export function pathField(): z.ZodMiniType {
  const isPath = (value: unknown): boolean =>
    value instanceof URL ? value.protocol === "file:" : typeof value === "string" && /^[^\0]+$/.test(value);
  return z.custom(isPath, "expected a path or a file URL");
}

/** The fields of `ArchiveLimits`. */
export function limitFields(): z.core.$ZodShape {
  const limit = limitField();
  return { maxEntries: limit, maxHeaderSize: limit, maxOutputSize: limit };
}

/** A checked copy of `value`, or an `OPTIONS` error that names the field under `path`, and `owner` for an unknown one. */
export function checked<Value>(schema: Schema<unknown>, value: Value, owner: string, path = "options"): Value {
  return parseWith(schema, value, path, owner) as Value;
}
