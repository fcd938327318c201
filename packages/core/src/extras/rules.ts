import * as z from "zod/mini";
import { field } from "../base/fields.js";
import type { Schema } from "../base/schema.js";

/**
 * What a field must be: a test, and the words for an error when it fails.
 *
 * @internal
 */
export type Rule = readonly [test: (value: unknown) => boolean, expectation: string];

/** @internal */
export function integerRule(least: number, most: number): Rule {
  const test = (value: unknown): boolean => Number.isInteger(value) && Number(value) >= least && Number(value) <= most;
  return [test, `expected an integer from ${least} to ${most}`];
}

/**
 * The zod schema for an object of optional fields, each with one rule. New code calls zod itself.
 *
 * @internal
 */
export function schemaOfRules<Options extends object>(rules: { [Key in keyof Options]?: Rule }): Schema<Options> {
  const fields = Object.entries(rules as Record<string, Rule>).map(([key, rule]) => [key, field(...rule)]);
  return z.strictObject(Object.fromEntries(fields)) as unknown as Schema<Options>;
}
