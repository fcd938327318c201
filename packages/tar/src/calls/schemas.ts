import { optionFields } from "@xzkit/archive";
import { once } from "@xzkit/core";
import { callbackField, countField } from "@xzkit/core/archive-fields";
import * as z from "zod/mini";

export function readFields(): z.core.$ZodShape {
  const { password: _password, ...fields } = optionFields("read");
  // The core checks these when they are handed on.
  const handedOn = z.optional(z.unknown());
  return { ...fields, format: handedOn, filters: handedOn, passthrough: handedOn };
}

export const readSchema = /* @__PURE__ */ once(() => z.strictObject(readFields()));

export const memorySchema = /* @__PURE__ */ once(() =>
  z.strictObject({ ...readFields(), strip: countField(), filter: callbackField() }),
);
