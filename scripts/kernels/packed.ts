// The reader's side is in packages/core/src/contract/kernel-code.ts.

/** WebAssembly's `local.get`, `local.set` and `local.tee`. */
const LOCAL_ACCESSES = [0x20, 0x21, 0x22];

function asText(bytes: number[]): string {
  return bytes.map((byte) => ["", "#", "!"][Math.floor(byte / 88)] + String.fromCharCode(123 - (byte % 88))).join("");
}

/** A binary as the texts of a `PackedKernelCode`. */
export function pack(binary: Uint8Array): { packed: string; locals: string } {
  const code: number[] = [];
  const locals: number[] = [];
  let isLocal = false;
  for (const byte of binary) {
    (isLocal ? locals : code).push(byte);
    isLocal = !isLocal && LOCAL_ACCESSES.includes(byte);
  }
  return { packed: asText(code), locals: asText(locals) };
}
