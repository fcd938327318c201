/**
 * The zod schemas of whole numbers, from which filters build their options. They have an entry of their own, so that
 * only those who use them need zod's types.
 *
 * @module @xzkit/core/integers
 */
import * as z from "zod/mini";
import { integerRule } from "./rules.js";

/** Makes the schema of a whole number from `least` to `most`, and a multiple of `step` if that is given. */
export type Integers = (least: number, most: number, step?: number) => z.ZodMiniType<number>;

/** By zod's own checks, each with its own message. */
export const integers: Integers = (least, most, step) =>
  z.int().check(z.gte(least), z.lte(most), ...(step === undefined ? [] : [z.multipleOf(step)]));

/** The same numbers by one check and one message, which keeps a kilobyte of zod out of `xzkit/decode`. */
export const leanIntegers: Integers = (least, most, step) => {
  const [isInRange, range] = integerRule(least, most);
  const expectation = step === undefined ? range : `${range}, and a multiple of ${step}`;
  return z.custom((value) => isInRange(value) && Number(value) % (step ?? 1) === 0, expectation);
};
