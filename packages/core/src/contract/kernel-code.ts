/** A WebAssembly module with no imports, embedded in JavaScript. */
export interface KernelCode {
  /** A name that no other kernel has. */
  readonly name: string;
  /** The binary in hexadecimal, which gzips a quarter smaller than base64. */
  readonly hex: string;
}

/** A kernel as xzkit's build embeds it, in text that gzips a further sixth smaller. */
export interface PackedKernelCode {
  /** A name that no other kernel has. */
  readonly name: string;
  /** A byte is a character from `{` down for its remainder by 88, after `#` if it is 88 or more, or after `!` from 176. */
  readonly packed: string;
  /** The byte after each 0x20, 0x21 or 0x22 of `packed`. These number variables, and would break up code that repeats. */
  readonly locals: string;
}

function bytesOf(text: string): Uint8Array {
  const bytes = new Uint8Array(text.length);
  let size = 0;
  for (let at = 0; at < text.length; at++) {
    const digit = 123 - text.charCodeAt(at);
    if (digit < 88) (bytes[size++] as number) += digit;
    else bytes[size] = digit === 88 ? 88 : 176;
  }
  return bytes.subarray(0, size);
}

export function binaryOf(kernel: KernelCode | PackedKernelCode): Uint8Array<ArrayBuffer> {
  if ("hex" in kernel) return Uint8Array.from(kernel.hex.match(/../g) ?? [], (pair) => Number.parseInt(pair, 16));
  const code = bytesOf(kernel.packed);
  const locals = bytesOf(kernel.locals);
  const binary = new Uint8Array(code.length + locals.length);
  let moved = 0;
  for (let at = 0; at < code.length; at++) {
    const byte = code[at] as number;
    binary[at + moved] = byte;
    if (byte >= 0x20 && byte <= 0x22) binary[at + moved + 1] = locals[moved++] as number;
  }
  return binary;
}
