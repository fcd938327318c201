import type { Schema, SchemaIssue } from "./schema.js";

/** What a field must be: a test, and the words for an error when it fails. */
export type Rule = readonly [test: (value: unknown) => boolean, expectation: string];

/** The rule for a whole number in a range. */
export function integerRule(least: number, most: number): Rule {
  const test = (value: unknown): boolean => Number.isInteger(value) && Number(value) >= least && Number(value) <= most;
  return [test, `expected an integer from ${least} to ${most}`];
}

export function wholeNumberRule(least: number): Rule {
  const test = (value: unknown): boolean => (Number.isInteger(value) || value === Infinity) && Number(value) >= least;
  return [test, `expected a whole number of at least ${least}, or Infinity`];
}

const isFunction = (value: unknown): boolean => typeof value === "function";

export const CALLBACK_RULE: Rule = [isFunction, "expected a function"];
export const SIGNAL_RULE: Rule = [(value) => isFunction(Object(value).throwIfAborted), "expected an AbortSignal"];
export const REGISTRY_RULE: Rule = [
  (value) => isFunction(Object(value).findFilter),
  "expected a registry from createRegistry()",
];

/**
 * A schema for an object of optional fields, each with one rule. It serves where zod would be a fifth of the bundle:
 * in the options of every call, and in filters that only decode.
 */
export function schemaOfRules<Options extends object>(rules: { [Key in keyof Options]?: Rule }): Schema<Options> {
  const known = new Map<string, Rule>(Object.entries(rules as Record<string, Rule>));
  const refuse = (issue: SchemaIssue & { keys?: string[] }) => ({
    success: false as const,
    error: { issues: [issue] },
  });
  return {
    shape: rules,
    safeParse(value) {
      if (typeof value !== "object" || value === null || Array.isArray(value)) {
        return refuse({ path: [], message: "expected an object" });
      }
      const data: Record<string, unknown> = {};
      for (const key in value) {
        if (!known.has(key)) return refuse({ path: [], message: "", keys: [key] });
      }
      for (const [key, [test, message]] of known) {
        const field: unknown = Reflect.get(value, key);
        if (field === undefined) continue;
        if (!test(field)) return refuse({ path: [key], message });
        data[key] = field;
      }
      return { success: true, data: data as Options };
    },
  };
}
