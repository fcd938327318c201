// The options that files store. They are all that a filter without its encoder takes.
import type { Integers } from "@xzkit/core/integers";
import * as z from "zod/mini";
import { MIN_DICTIONARY } from "./presets.js";

type Fields<Name extends string> = Record<Name, z.ZodMiniOptional<z.ZodMiniType<number>>>;

export function modelFields(integer: Integers, maxLc: number): Fields<"lc" | "lp" | "pb"> {
  return { lc: z.optional(integer(0, maxLc)), lp: z.optional(integer(0, 4)), pb: z.optional(integer(0, 4)) };
}

/** LZMA2's model is in its chunks. */
export function lzma2Fields(integer: Integers): Fields<"dict_size"> {
  return { dict_size: z.optional(integer(MIN_DICTIONARY, 2 ** 32 - 1)) };
}

export function lzma1Fields(integer: Integers): Fields<"dict_size" | "lc" | "lp" | "pb" | "size"> {
  return { ...lzma2Fields(integer), ...modelFields(integer, 8), size: z.optional(integer(0, Number.MAX_SAFE_INTEGER)) };
}
