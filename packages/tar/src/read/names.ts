import { decodeName, quoted, utf8Text } from "@xzkit/archive";
import { LzmaError } from "@xzkit/core";

/** Text in which a byte that is not UTF-8 may be lost. */
export function looseText(bytes: Uint8Array): string {
  return bytes.length === 0 ? "" : (utf8Text(bytes) ?? new TextDecoder().decode(bytes));
}

/** A path that must be text: in UTF-8, or in the user's encoding. */
export function strictName(bytes: Uint8Array, encoding: string | undefined): string {
  const name = encoding ? decodeName(bytes, encoding) : utf8Text(bytes);
  if (name !== undefined) return name;
  const fault = `The name ${quoted(looseText(bytes))} is not UTF-8`;
  throw new LzmaError("UNSUPPORTED", `${fault}; give its nameEncoding, such as "latin1"`, {
    option: "nameEncoding",
    fault,
  });
}
