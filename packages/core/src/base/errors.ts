import { describeValue, formatSize } from "./text.js";

/** The kind of an {@link LzmaError}. */
export type ErrorCode =
  | "FORMAT"
  | "CORRUPT"
  | "TRUNCATED"
  | "CHECK"
  | "UNSUPPORTED"
  | "OPTIONS"
  | "MEMLIMIT"
  | "OUTPUT_LIMIT"
  | "TRAILING_DATA"
  | "UNSAFE_PATH"
  | "PASSWORD"
  | "USAGE";

/** What an {@link LzmaError} may carry beside its code and message. */
export interface ErrorDetails {
  /** Where in the input the fault showed. */
  offset?: number;
  /** The error behind this one. */
  cause?: unknown;
  /** The option whose value is wrong, or which would lift the refusal. */
  option?: string;
  /** The cause alone, where the message also speaks of the library's options or functions. */
  fault?: string;
}

const BRAND = Symbol.for("xzkit.LzmaError");

/** Every failure of the library. `instanceof` holds across copies of the core. */
export class LzmaError extends Error {
  /** The kind of failure, for programs to branch on. */
  readonly code: ErrorCode;
  /** Where in the input the fault showed, if it has a place. */
  readonly offset: number | undefined;
  /** The message without the offset. */
  readonly reason: string;
  /** The option whose value is wrong, or which would lift the refusal: `"memlimit"`. */
  readonly option: string | undefined;
  /** The cause without the library's advice, for a program that names its own flag or field for {@link option}. */
  readonly fault: string;

  constructor(code: ErrorCode, reason: string, { offset, cause, option, fault = reason }: ErrorDetails = {}) {
    super(offset === undefined ? reason : `${reason} (offset ${offset})`, cause === undefined ? undefined : { cause });
    this.name = "LzmaError";
    this.code = code;
    this.offset = offset;
    this.reason = reason;
    this.option = option;
    this.fault = fault;
    for (const wording of ["reason", "fault"]) Object.defineProperty(this, wording, { enumerable: false });
    Object.defineProperty(this, BRAND, { value: true });
  }

  /** Recognises the errors of every copy of the core, since a plug-in may bring its own. */
  static override [Symbol.hasInstance](value: unknown): boolean {
    // biome-ignore lint/complexity/noThisInStatic: a subclass must keep the ordinary test.
    if (this !== LzmaError) return Function.prototype[Symbol.hasInstance].call(this, value);
    return typeof value === "object" && value !== null && BRAND in value;
  }
}

/** The `OPTIONS` error for one of a call's options. */
export function optionError(option: string, fault: string): LzmaError {
  return new LzmaError("OPTIONS", `options.${option}: ${fault}`, { option, fault });
}

export function outputLimitError(maxOutputSize: number): LzmaError {
  const limit = formatSize(maxOutputSize);
  const details = { option: "maxOutputSize", fault: `The output is over the limit of ${limit}` };
  return new LzmaError("OUTPUT_LIMIT", `The output is over the maxOutputSize of ${limit}`, details);
}

/** Throws `USAGE` unless a call's argument `size` counts bytes. */
export function checkSize(size: number): void {
  if (Number.isSafeInteger(size) && size >= 0) return;
  throw new LzmaError("USAGE", `size: expected a whole number of at least 0, got ${describeValue(size)}`);
}

export const OTHER_BYTES_FOLLOW = "Other bytes follow the end of the compressed data";

/** The `TRAILING_DATA` error for compressed data that ends at `offset`. */
export function trailingDataError(offset: number): LzmaError {
  const details = { offset, option: "trailing", fault: OTHER_BYTES_FOLLOW };
  return new LzmaError("TRAILING_DATA", `${OTHER_BYTES_FOLLOW}; trailing: "ignore" skips them`, details);
}

/** The same error at another offset of the input, and with `prefix` before its words. */
export function restate(error: LzmaError, offset: number | undefined, prefix = ""): LzmaError {
  // An error of an older copy of the core has no fault.
  const { code, reason, cause, option, fault = reason } = error;
  return new LzmaError(code, prefix + reason, { offset, cause, option, fault: prefix + fault });
}

/** Gives an {@link LzmaError} that has no offset the place where it showed. Any other error stays as it is. */
export function located(error: unknown, offset: number): unknown {
  return error instanceof LzmaError && error.offset === undefined ? restate(error, offset) : error;
}

/** A plug-in's own mistake, found where its name is not known. The guard around its coder adds that. */
export class ContractBreach extends Error {}

/** Something that a user may want to know, though the work went on. */
export interface Warning {
  /** The kind of warning. */
  code: "NO_CHECK" | "UNSUPPORTED_CHECK" | "TRAILING_DATA";
  /** The warning in words. */
  message: string;
  /** Where in the input it arose. For `TRAILING_DATA`, where the compressed data ended. */
  offset: number;
}

/** Runs a plug-in's function, and turns a foreign error into an {@link LzmaError} that starts with `blame`. */
export function blaming<Result>(code: ErrorCode, blame: string, action: () => Result): Result {
  try {
    return action();
  } catch (error) {
    throw asLzmaError(error, code, blame);
  }
}

export function asLzmaError(error: unknown, code: ErrorCode, blame: string): LzmaError {
  if (error instanceof LzmaError) return error;
  return new LzmaError(code, `${blame}: ${error instanceof Error ? error.message : String(error)}`, { cause: error });
}

/** An {@link LzmaError} as plain data, which can pass between threads. */
export interface SentError extends Omit<ErrorDetails, "cause"> {
  /** The kind of failure. */
  code: ErrorCode;
  /** The message without the offset. */
  reason: string;
}

export function sentError({ code, reason, offset, option, fault }: LzmaError): SentError {
  return { code, reason, offset, option, fault };
}

export function receivedError(sent: SentError): LzmaError {
  return new LzmaError(sent.code, sent.reason, sent);
}
