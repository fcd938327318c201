import { LzmaError, printable } from "@xzkit/core";

const MAX_QUOTED = 200;

export function damagedHeader(fault: string): LzmaError {
  return new LzmaError("CORRUPT", `The 7z header is damaged: ${fault}`);
}

export function damagedData(method: string, fault: string): LzmaError {
  return new LzmaError("CORRUPT", `The ${method} data is damaged: ${fault}`);
}

/** A name as a message shows it. */
export function quoted(name: string): string {
  return `"${printable(name.length > MAX_QUOTED ? `${name.slice(0, MAX_QUOTED)}…` : name)}"`;
}

/** Says what an error of ours kept from being read. Aborts and the errors of a source pass as they are. */
export function whileReading(subject: string, error: unknown): unknown {
  if (!(error instanceof LzmaError)) return error;
  return new LzmaError(error.code, `Cannot read ${subject}. ${error.reason}`, { offset: error.offset, cause: error });
}
