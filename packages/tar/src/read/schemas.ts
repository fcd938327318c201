import { once } from "@xzkit/core";
import { callbackField, countField, flagField, limitFields } from "@xzkit/core/archive-fields";
import * as z from "zod/mini";
import { commonFields, handedOn } from "../fields.js";

function isEncoding(label: unknown): boolean {
  try {
    return typeof label === "string" && Boolean(new TextDecoder(label));
  } catch {
    return false;
  }
}

export function readFields(): z.core.$ZodShape {
  return {
    ...commonFields(),
    trailing: handedOn(),
    ignoreCheck: handedOn(),
    passthrough: handedOn(),
    ...limitFields(),
    nameEncoding: z.optional(z.custom(isEncoding, 'expected a label of TextDecoder, such as "latin1"')),
    requireEnd: flagField(),
  };
}

export const readSchema = /* @__PURE__ */ once(() => z.strictObject(readFields()));

export const memorySchema = /* @__PURE__ */ once(() =>
  z.strictObject({ ...readFields(), strip: countField(), filter: callbackField() }),
);
