import { LzmaError } from "@xzkit/core";
import { nameFromBytes, quoted, utf8Text } from "@xzkit/core/archive";

/** The text that these bytes are in an encoding of `TextDecoder`, if they are any. */
export function textIn(encoding: string, bytes: Uint8Array): string | undefined {
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    return undefined;
  }
}

/**
 * A stored path as an entry's name, exactly: with replacement characters, two names could become one. Bytes that are
 * not UTF-8 are read in `encoding`. Without one, those over 127 become U+DC80 to U+DCFF, and are bytes again on disk.
 */
export function decodeName(bytes: Uint8Array, encoding?: string): string {
  if (!encoding) return nameFromBytes(bytes);
  const name = utf8Text(bytes) ?? textIn(encoding, bytes);
  if (name !== undefined) return name;
  const fault = `The name ${quoted(new TextDecoder().decode(bytes))} is neither UTF-8 nor ${encoding}`;
  throw new LzmaError("UNSUPPORTED", fault, { option: "nameEncoding" });
}
