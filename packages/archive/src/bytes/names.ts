import { LzmaError } from "@xzkit/core";
import { nameFromBytes, quoted, utf8Text } from "@xzkit/core/archive";

/**
 * A stored path as an entry's name, exactly: with replacement characters, two names could become one. Bytes that are
 * not UTF-8 are read in `encoding`. Without one, those over 127 become U+DC80 to U+DCFF, and are bytes again on disk.
 */
export function decodeName(bytes: Uint8Array, encoding?: string): string {
  if (!encoding) return nameFromBytes(bytes);
  try {
    return utf8Text(bytes) ?? new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    const fault = `The name ${quoted(new TextDecoder().decode(bytes))} is neither UTF-8 nor ${encoding}`;
    throw new LzmaError("UNSUPPORTED", fault, { option: "nameEncoding" });
  }
}
