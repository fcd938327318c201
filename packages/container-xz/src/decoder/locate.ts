import { LzmaError, located } from "@xzkit/core";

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
