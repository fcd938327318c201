import type { Schema } from "@xzkit/core";

/** A schema of any copy of zod 4 or zod/mini. `_zod.def` is what zod documents for the authors of libraries. */
export interface ZodSchema extends Schema<unknown> {
  readonly _zod: { readonly def: Definition };
}

/** The fields of all kinds of schema and check. Each is there for the kinds that use it. */
export interface Definition {
  type: string;
  check?: string;
  checks?: ZodSchema[];
  format?: string;
  pattern?: RegExp;
  value: number | bigint;
  inclusive: boolean;
  minimum: number;
  maximum: number;
  length: number;
  shape: Record<string, ZodSchema>;
  entries: Record<string, unknown>;
  values: unknown[];
  options: ZodSchema[];
  items: ZodSchema[];
  innerType: ZodSchema;
  element: ZodSchema;
  keyType: ZodSchema;
  valueType: ZodSchema;
  left: ZodSchema;
  right: ZodSchema;
  in: ZodSchema;
  out: ZodSchema;
}

export interface Limits {
  least: number;
  most: number;
  step: number | undefined;
  isInteger: boolean;
  minLength: number;
  maxLength: number | undefined;
  pattern: RegExp | undefined;
}

const INTEGER_FORMATS: Record<string, [number, number]> = {
  safeint: [Number.MIN_SAFE_INTEGER, Number.MAX_SAFE_INTEGER],
  int32: [-(2 ** 31), 2 ** 31 - 1],
  uint32: [0, 2 ** 32 - 1],
  uint64: [0, Number.MAX_SAFE_INTEGER],
};

/** What a schema's checks say of its values. The bounds may be too wide by their ends, which the schema then refuses. */
export function limitsOf(definition: Definition): Limits {
  // A format such as z.int() is a schema and a check in one.
  const checks = [definition, ...(definition.checks ?? []).map((check) => check._zod.def)];
  const all = (kind: string, field: keyof Definition): number[] =>
    checks.filter(({ check }) => check === kind).map((check) => Number(check[field]));
  const range = checks.map(({ format }) => INTEGER_FORMATS[format ?? ""]).find(Boolean);
  const maxLengths = [...all("max_length", "maximum"), ...all("length_equals", "length")];
  return {
    least: Math.max(range?.[0] ?? Number.MIN_SAFE_INTEGER, ...all("greater_than", "value")),
    most: Math.min(range?.[1] ?? Number.MAX_SAFE_INTEGER, ...all("less_than", "value")),
    step: all("multiple_of", "value")[0],
    isInteger: range !== undefined || definition.type === "bigint",
    minLength: Math.max(0, ...all("min_length", "minimum"), ...all("length_equals", "length")),
    maxLength: maxLengths.length > 0 ? Math.min(...maxLengths) : undefined,
    pattern: checks.find(({ pattern }) => pattern)?.pattern,
  };
}
