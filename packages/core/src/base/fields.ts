import * as z from "zod/mini";

/** An optional field that must pass `test`. `expectation` is what an error says of a value that does not. */
export function field(test: (value: unknown) => boolean, expectation: string): z.ZodMiniOptional {
  return z.optional(z.custom(test, expectation));
}

export function hasMethod(value: unknown, name: string): boolean {
  return typeof Object(value)[name] === "function";
}

/** An optional whole number, or `Infinity` for no limit. */
export function limitField(least = 0): z.ZodMiniOptional {
  const test = (value: unknown): boolean => (Number.isInteger(value) || value === Infinity) && Number(value) >= least;
  return field(test, `expected a whole number of at least ${least}, or Infinity`);
}

/** An optional function. */
export function callbackField(): z.ZodMiniOptional {
  return field((value) => typeof value === "function", "expected a function");
}

/** The fields of every call: `memlimit`, `registry`, `signal` and `onProgress`. */
export function workFields(): z.core.$ZodShape {
  return {
    memlimit: limitField(),
    registry: field((value) => hasMethod(value, "findFilter"), "expected a registry from createRegistry()"),
    signal: field((value) => hasMethod(value, "throwIfAborted"), "expected an AbortSignal"),
    onProgress: callbackField(),
  };
}
