import { LzmaError, restate } from "@xzkit/core";

/** Gives an error that has no offset the place where it showed. */
export function located(error: unknown, offset: number): unknown {
  if (!(error instanceof LzmaError) || error.offset !== undefined) return error;
  return restate(error, offset);
}

/** Runs the decoder of a field that starts at `offset`, so that its errors point there. */
export function decodeAt<Result>(offset: number, decode: () => Result): Result {
  try {
    return decode();
  } catch (error) {
    throw located(error, offset);
  }
}

export function truncated(field: string, offset: number): LzmaError {
  return new LzmaError("TRUNCATED", `The input ends within ${field}`, { offset });
}
