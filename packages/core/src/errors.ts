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
  | "USAGE";

/** What an {@link LzmaError} may carry beside its code and message. */
export interface ErrorDetails {
  /** Where in the input the fault showed. */
  offset?: number;
  /** The error behind this one. */
  cause?: unknown;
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

  constructor(code: ErrorCode, reason: string, { offset, cause }: ErrorDetails = {}) {
    super(offset === undefined ? reason : `${reason} (offset ${offset})`, cause === undefined ? undefined : { cause });
    this.name = "LzmaError";
    this.code = code;
    this.offset = offset;
    this.reason = reason;
    Object.defineProperty(this, "reason", { enumerable: false });
    Object.defineProperty(this, BRAND, { value: true });
  }

  /** Recognises the errors of every copy of the core, since a plug-in may bring its own. */
  static override [Symbol.hasInstance](value: unknown): boolean {
    // biome-ignore lint/complexity/noThisInStatic: a subclass must keep the ordinary test.
    if (this !== LzmaError) return Function.prototype[Symbol.hasInstance].call(this, value);
    return typeof value === "object" && value !== null && BRAND in value;
  }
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
