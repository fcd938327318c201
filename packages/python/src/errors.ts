import { LzmaError } from "@xzkit/core";

/** Damaged data, a limit that was reached, or settings that the coders refuse. */
export class LZMAError extends LzmaError {
  /** The name of the class. */
  override name = "LZMAError";
}

/** A file ends before its data does, or a decompressor is used after the end of its stream. */
export class EOFError extends LzmaError {
  /** The name of the class. */
  override name = "EOFError";
}

/** An argument of the right type with a wrong value, a closed file, or text that does not fit its encoding. */
export class ValueError extends LzmaError {
  /** The name of the class. */
  override name = "ValueError";
}

/** Python's `io.UnsupportedOperation`: reading a file that is open for writing, and the like. */
export class UnsupportedOperation extends ValueError {
  /** The name of the class. */
  override name = "UnsupportedOperation";
}

/** Chooses Python's class for one of the core's errors. */
export type Classify = (error: LzmaError) => typeof LzmaError;

/** Gives an error of the core its class in Python. Other errors stay as they are. */
export function translated(error: unknown, classify: Classify = () => LZMAError): unknown {
  if (!(error instanceof LzmaError) || error.name !== "LzmaError") return error;
  const Class = classify(error);
  return new Class(error.code, error.reason, { offset: error.offset, cause: error.cause });
}

export function translating<Result>(action: () => Result, classify?: Classify): Result {
  try {
    return action();
  } catch (error) {
    throw translated(error, classify);
  }
}
