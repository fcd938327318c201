import { type BinaryInput, printable, toBytes } from "@xzkit/core";

/** A value as an error message shows it. */
export function show(value: unknown): string {
  if (typeof value === "string") return `"${printable(value.slice(0, 60))}"`;
  if (typeof value === "function") return "a function";
  if (typeof value !== "object" || value === null) return String(value);
  return "then" in value ? "a promise" : "an object";
}

export function wrongType(name: string, expected: string, value: unknown): TypeError {
  return new TypeError(`${name}: expected ${expected}, got ${show(value)}`);
}

export function bytesArgument(name: string, value: unknown): Uint8Array {
  try {
    return toBytes(value as BinaryInput);
  } catch {
    throw wrongType(name, typeof value === "string" ? "bytes, such as TextEncoder makes" : "bytes", value);
  }
}

export function integerArgument(name: string, value: unknown): number {
  if (typeof value === "bigint" || Number.isInteger(value)) return Number(value);
  throw wrongType(name, "an integer", value);
}

/** A size, where `null` and negative numbers mean no limit. */
export function limitArgument(name: string, value: unknown): number {
  const limit = integerArgument(name, value ?? -1);
  return limit < 0 ? Infinity : limit;
}

/** Arguments by position, and after them perhaps an object of keywords, as one such object. */
export function withPositional<Options extends object>(
  args: readonly unknown[],
  names: readonly (keyof Options & string)[],
): Options {
  const last = args.at(-1);
  const isKeywords = typeof last === "object" && last !== null && !Array.isArray(last);
  const positional = isKeywords ? args.slice(0, -1) : args;
  if (positional.length > names.length) throw new TypeError(`Expected at most ${names.length} options by position`);
  const given = names.slice(0, positional.length);
  const twice = given.find((name) => isKeywords && name in last);
  if (twice) throw new TypeError(`The argument ${twice} is given by position and as a keyword`);
  return {
    ...Object.fromEntries(given.map((name, at) => [name, positional[at]])),
    ...(isKeywords ? last : {}),
  } as Options;
}

/** Keyword arguments, without those that are `null` or `undefined`, which stand for Python's `None`. */
export function keywords<Options extends object>(
  given: Options | undefined,
  names: readonly (keyof Options & string)[],
): { [Name in keyof Options]?: NonNullable<Options[Name]> } {
  if (given === undefined) return {};
  if (typeof given !== "object" || given === null || Array.isArray(given)) {
    throw wrongType("options", `keyword arguments as an object, { ${names.join(", ")} }`, given);
  }
  const unknown = Object.keys(given).find((key) => !names.some((name) => name === key));
  if (unknown !== undefined) {
    throw new TypeError(`Unexpected keyword argument ${show(unknown)}; the choices are ${names.join(", ")}`);
  }
  return Object.fromEntries(Object.entries(given).filter(([, value]) => value !== null && value !== undefined)) as {
    [Name in keyof Options]?: NonNullable<Options[Name]>;
  };
}
