import { callbackField, countField, flagField, limitFields, pathField, workFields } from "@xzkit/core/archive-fields";
import * as z from "zod/mini";

/**
 * The zod fields of {@link ExtractOptions}, for an archive format to spread into the schema of its own
 * options. The type is left vague because the users of xzkit's declarations have no zod.
 */
export function extractOptionFields(): object {
  return {
    ...limitFields(),
    cwd: z.optional(pathField()),
    strip: countField(),
    filter: callbackField(),
    overwrite: flagField(),
    preserveOwner: flagField(),
    modeMask: z.optional(z.int().check(z.gte(0), z.lte(0o7777))),
    keepTimes: flagField(),
    outsideLinks: z.optional(z.enum(["error", "keep", "skip"])),
    symlinks: z.optional(z.enum(["make", "skip"])),
    absoluteNames: z.optional(z.enum(["error", "strip"])),
    onEntry: callbackField(),
    onSkip: callbackField(),
    signal: workFields().signal,
  };
}
