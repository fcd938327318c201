import { optionError } from "@xzkit/core";
import { flagField } from "@xzkit/core/archive-fields";
import * as z from "zod/mini";
import { openFields, writeFields } from "../contract/fields.js";
import type { PackOptions } from "../contract/pack-options.js";
import type { FormatChoice } from "./format-choice.js";
import { timeField } from "./time.js";

/** Room for any format's rewritten start, so that it lies in one volume. */
const MIN_VOLUME_SIZE = 64;

function formatFields(): z.core.$ZodShape {
  const limit = z.optional(z.union([z.int().check(z.gte(1)), z.literal(Infinity)]));
  const dict = z.looseObject({ id: z.union([z.string(), z.bigint(), z.int()]) });
  const isPassword = (value: unknown): boolean =>
    typeof value === "string" ? value !== "" : typeof value === "function";
  return {
    password: z.optional(z.custom(isPassword, "expected a string that is not empty, or a function")),
    method: z.optional(z.union([z.string(), dict], "expected a name, or a filter with its options")),
    transform: z.optional(z.union([z.string(), dict, z.array(dict)], "expected a name, or filters with their options")),
    solid: z.optional(
      z.union(
        [z.boolean(), z.strictObject({ files: limit, size: limit, byExtension: flagField() })],
        "expected true, false or { files, size, byExtension } with limits of at least 1",
      ),
    ),
    sort: z.optional(z.literal([true, false, "type", "name"])),
    encryptHeader: flagField(),
    compressHeader: flagField(),
  };
}

/** The zod fields of {@link PackOptions}. */
export function packFields(): z.core.$ZodShape {
  return { ...writeFields(), ...formatFields(), mtime: timeField() };
}

/** The zod fields that say where an archive goes, in any runtime. */
export function outputFields(): z.core.$ZodShape {
  const isOutput = (value: unknown): boolean =>
    [value, Object(value).getWriter, Object(value).write].some((each) => typeof each === "function");
  return {
    output: z.optional(z.custom(isOutput, "expected a writable stream or a function")),
    volumeSize: z.optional(z.int().check(z.gte(MIN_VOLUME_SIZE))),
  };
}

/** A password that is passed over in silence would give the files away. */
export function refuseForeignOptions({ format }: FormatChoice, options: PackOptions): void {
  for (const name of Object.keys(formatFields()) as (keyof PackOptions)[]) {
    if (options[name] === undefined || format.writeOptions?.includes(name)) continue;
    throw optionError(name, `the ${format.name} format takes no ${name}`);
  }
  if (options.encryptHeader && options.password === undefined)
    throw optionError("encryptHeader", "it needs a password");
}

/** The zod fields of `ChangeOptions`. */
export function changeFields(): z.core.$ZodShape {
  const { nameEncoding, maxEntries, maxHeaderSize, maxSpoolSize } = openFields();
  const { format: _format, ...packing } = packFields();
  const remove = z.union(
    [z.array(z.string().check(z.minLength(1))), z.custom((value) => typeof value === "function")],
    "expected names or a function",
  );
  return {
    ...packing,
    nameEncoding,
    maxEntries,
    maxHeaderSize,
    maxSpoolSize,
    remove: z.optional(remove),
  } as z.core.$ZodShape;
}
