// The options that files store. They are all that a filter without its encoder takes.
import * as z from "zod/mini";
import { MIN_DICTIONARY } from "./presets.js";

type IntegerField = z.ZodMiniOptional<z.ZodMiniNumber<number>>;

/** `z.int()` would bring all of zod's number formats into `xzkit/decode`. */
export function between(least: number, most: number, expectation?: string): IntegerField {
  const isWhole = z.refine<number>(Number.isInteger, expectation ?? "expected an integer");
  return z.optional(z.number().check(isWhole, z.gte(least, expectation), z.lte(most, expectation)));
}

function bitCount(most: number): IntegerField {
  return between(0, most, `expected an integer from 0 to ${most}`);
}

export function modelFields(maxLc: number): Record<"lc" | "lp" | "pb", IntegerField> {
  return { lc: bitCount(maxLc), lp: bitCount(4), pb: bitCount(4) };
}

/** LZMA2's model is in its chunks. */
export function lzma2Fields(): Record<"dict_size", IntegerField> {
  return { dict_size: between(MIN_DICTIONARY, 2 ** 32 - 1) };
}

export function lzma1Fields(): Record<"dict_size" | "lc" | "lp" | "pb" | "size", IntegerField> {
  return { ...lzma2Fields(), ...modelFields(8), size: between(0, Number.MAX_SAFE_INTEGER) };
}
