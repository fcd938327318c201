/**
 * Puts off `make` until its result is first wanted. Building a zod schema takes about a millisecond on a cold start, so a
 * filter can keep that out of its import with `get options() { return schema(); }`.
 */
export function once<Value extends object>(make: () => Value): () => Value {
  let value: Value | undefined;
  return () => {
    value ??= make();
    return value;
  };
}
