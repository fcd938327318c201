import { LzmaError, restate } from "@xzkit/core";

/** The error for a method's data that cannot be right. */
export function damagedData(method: string, fault: string): LzmaError {
  return new LzmaError("CORRUPT", `The ${method} data is damaged: ${fault}`);
}

/** Says what an error of ours kept from being read. Aborts and the errors of a source pass as they are. */
export function whileReading(subject: string, error: unknown): unknown {
  return error instanceof LzmaError && error.code !== "OUTPUT_LIMIT"
    ? restate(error, error.offset, `Cannot read ${subject}. `)
    : error;
}

export function isDamage(error: unknown): error is LzmaError {
  return error instanceof LzmaError && ["CORRUPT", "CHECK", "FORMAT"].includes(error.code);
}

/** The error for damage that a wrong password would explain. */
export function wrongPassword(cause: LzmaError): LzmaError {
  return new LzmaError("PASSWORD", "The password is wrong, or else the encrypted data is damaged", { cause });
}
