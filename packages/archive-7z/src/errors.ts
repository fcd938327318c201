import { LzmaError } from "@xzkit/core";

export function damagedHeader(fault: string): LzmaError {
  return new LzmaError("CORRUPT", `The 7z header is damaged: ${fault}`);
}

export function damagedData(method: string, fault: string): LzmaError {
  return new LzmaError("CORRUPT", `The ${method} data is damaged: ${fault}`);
}

/** Says what an error of ours kept from being read. Aborts and the errors of a source pass as they are. */
export function whileReading(subject: string, error: unknown): unknown {
  if (!(error instanceof LzmaError)) return error;
  return new LzmaError(error.code, `Cannot read ${subject}. ${error.reason}`, { offset: error.offset, cause: error });
}
