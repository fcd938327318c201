import { once } from "@xzkit/core";
import * as z from "zod/mini";
import { callback, commonFields, count, flag, handedOn, limit } from "../fields.js";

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
    maxEntries: limit(),
    maxHeaderSize: limit(),
    maxOutputSize: limit(),
    nameEncoding: z.optional(z.custom(isEncoding, 'expected a label of TextDecoder, such as "latin1"')),
    requireEnd: flag(),
  };
}

export const readSchema = /* @__PURE__ */ once(() => z.strictObject(readFields()));

export const memorySchema = /* @__PURE__ */ once(() =>
  z.strictObject({ ...readFields(), strip: count(), filter: callback() }),
);
