import type { ArchiveEntry } from "@xzkit/core/archive";
import * as z from "zod/mini";
import type { ExtractOptions } from "./options.js";

/** What zod infers an optional field's type from. It is spelt out since the users of xzkit's declarations have no zod. */
interface OptionalField<Value> {
  readonly _zod: { output: Value | undefined; input: unknown; optout: "optional" };
}

type Fields<Options> = { [Name in keyof Options]-?: OptionalField<Options[Name]> };

function optional<Value>(accepts: (value: unknown) => boolean, expected: string): OptionalField<Value> {
  return z.optional(z.custom<Value>(accepts, `expected ${expected}`));
}

const isPath = (value: unknown): boolean => typeof value === "string" || value instanceof URL;
const isFunction = (value: unknown): boolean => typeof value === "function";
const isCount = (value: unknown): boolean => Number.isInteger(value) && Number(value) >= 0;
const isLimit = (value: unknown): boolean => value === Infinity || isCount(value);

/** The fields of {@link ExtractOptions}, for an archive format to spread into the zod schema of its own options. */
export function extractOptionFields<Entry = ArchiveEntry>(): Fields<ExtractOptions<Entry>> {
  const limit = optional<number>(isLimit, "a whole number or Infinity");
  const flag = z.optional(z.boolean());
  return {
    cwd: optional(isPath, "a path or a file URL"),
    strip: optional(isCount, "a whole number"),
    filter: optional(isFunction, "a function"),
    overwrite: flag,
    preserveOwner: flag,
    modeMask: optional((value) => isCount(value) && Number(value) <= 0o7777, "permission bits such as 0o022"),
    keepTimes: flag,
    outsideLinks: z.optional(z.enum(["error", "keep"])),
    onSkip: optional(isFunction, "a function"),
    signal: optional((value) => isFunction(Object(value).throwIfAborted), "an AbortSignal"),
    maxEntries: limit,
    maxHeaderSize: limit,
    maxOutputSize: limit,
  };
}
