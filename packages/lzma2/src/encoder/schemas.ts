// The encoder adds its own options to those that files store.
import { isPreset, normalizePreset, PRESET_EXPECTATION, type Preset, type Schema } from "@xzkit/core";
import { integers } from "@xzkit/core/integers";
import * as z from "zod/mini";
import { MODE_FAST, MODE_NORMAL } from "../constants.js";
import { literalBitsOf, MAX_LZMA2_LITERAL_BITS } from "../model.js";
import type { Lzma1Options, Lzma2Options, MatchFinder, Mode } from "../options.js";
import { lzma1Fields, lzma2Fields, modelFields } from "../stored-fields.js";
import { MATCH_FINDERS } from "./match-finders.js";

/** Accepts a name or Python's number for it, and gives the name. */
function named<Name extends string>(choices: Record<Name, { constant?: number }>): z.ZodMiniType<Name> {
  const names = Object.keys(choices) as Name[];
  const toName = (value: unknown): unknown => names.find((name) => (choices[name].constant ?? name) === value) ?? value;
  return z.pipe(z.transform(toName), z.enum(names));
}

function withEncoderFields<Fields extends z.core.$ZodShape>(fields: Fields) {
  return {
    preset: z.optional(z.pipe(z.custom<Preset>(isPreset, PRESET_EXPECTATION), z.transform(normalizePreset))),
    ...fields,
    mode: z.optional(named<Mode>({ fast: { constant: MODE_FAST }, normal: { constant: MODE_NORMAL }, thorough: {} })),
    nice_len: z.optional(integers(2, 273)),
    mf: z.optional(named<MatchFinder>(MATCH_FINDERS)),
    depth: z.optional(integers(0, 2 ** 32 - 1)),
    preset_dict: z.optional(
      z.custom<Uint8Array>(
        (value) => ArrayBuffer.isView(value) && "length" in value && value.length === value.byteLength,
        "expected a Uint8Array",
      ),
    ),
  };
}

function fitsLzma2(options: Lzma2Options): boolean {
  return literalBitsOf(options) <= MAX_LZMA2_LITERAL_BITS;
}

export function lzma2Schema(): Schema<Lzma2Options> {
  return z
    .strictObject(withEncoderFields({ ...lzma2Fields(integers), ...modelFields(integers, MAX_LZMA2_LITERAL_BITS) }))
    .check(z.refine(fitsLzma2, "lc + lp is at most 4 in LZMA2, and lc is 3 unless given"));
}

export function lzma1Schema(): Schema<Lzma1Options> {
  const { size, ...fields } = lzma1Fields(integers);
  return z.strictObject({ ...withEncoderFields(fields), size, end_marker: z.optional(z.boolean()) });
}
