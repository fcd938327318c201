import { type ErrorCode, LzmaError } from "@xzkit/core";
import {
  BUF_ERROR,
  DATA_ERROR,
  FORMAT_ERROR,
  MEM_ERROR,
  MEMLIMIT_ERROR,
  NO_CHECK,
  OPTIONS_ERROR,
  PROG_ERROR,
  UNSUPPORTED_CHECK,
} from "./constants.js";

const NUMBERS = {
  NO_CHECK,
  UNSUPPORTED_CHECK,
  MEM_ERROR,
  MEMLIMIT_ERROR,
  FORMAT_ERROR,
  OPTIONS_ERROR,
  DATA_ERROR,
  BUF_ERROR,
  PROG_ERROR,
};

type Status = keyof typeof NUMBERS;

/** A failure as lzma-native reports it. Its `cause` is the `LzmaError`, if there was one. */
export interface NativeError extends Error {
  /** liblzma's number, such as `DATA_ERROR`. */
  code: number;
  /** The same as `message`. */
  desc: string;
}

const STATUSES: Partial<Record<ErrorCode, Status>> = {
  FORMAT: "FORMAT_ERROR",
  TRAILING_DATA: "FORMAT_ERROR",
  CORRUPT: "DATA_ERROR",
  CHECK: "DATA_ERROR",
  TRUNCATED: "BUF_ERROR",
  UNSUPPORTED: "OPTIONS_ERROR",
  OPTIONS: "OPTIONS_ERROR",
  MEMLIMIT: "MEMLIMIT_ERROR",
  OUTPUT_LIMIT: "MEM_ERROR",
};

export function statusError(status: Status, desc: string, cause?: unknown): NativeError {
  return Object.assign(new Error(desc, { cause }), { name: `LZMA_${status}`, code: NUMBERS[status], desc });
}

/** An error of xzkit as the original's, without advice that names xzkit's options. Any other error stays as it is. */
export function translated(error: unknown): unknown {
  return error instanceof LzmaError ? statusError(STATUSES[error.code] ?? "PROG_ERROR", error.fault, error) : error;
}

export function rethrow(error: unknown): never {
  throw translated(error);
}

export function translating<Result>(action: () => Result): Result {
  try {
    return action();
  } catch (error) {
    return rethrow(error);
  }
}
