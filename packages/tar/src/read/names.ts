import { LzmaError, once } from "@xzkit/core";
import { quoted } from "@xzkit/core/archive";

// With ignoreBOM, a name that starts with U+FEFF keeps it.
const strictUtf8 = /* @__PURE__ */ once(() => new TextDecoder("utf-8", { fatal: true, ignoreBOM: true }));

export function utf8Text(bytes: Uint8Array): string | undefined {
  try {
    return strictUtf8().decode(bytes);
  } catch {
    return undefined;
  }
}

/** Text in which a byte that is not UTF-8 may be lost. */
export function looseText(bytes: Uint8Array): string {
  return bytes.length === 0 ? "" : (utf8Text(bytes) ?? new TextDecoder().decode(bytes));
}

/** A path, exactly: with replacement characters, two names could become one. */
export function decodeName(bytes: Uint8Array, encoding: string | undefined): string {
  try {
    return utf8Text(bytes) ?? new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    const fault = encoding
      ? `is neither UTF-8 nor ${encoding}`
      : 'is not UTF-8; give its nameEncoding, such as "latin1"';
    throw new LzmaError("UNSUPPORTED", `The name ${quoted(looseText(bytes))} ${fault}`);
  }
}
