/** The first bytes, as Latin-1, of what people hand to a decompressor by mistake. */
const SIGNATURES: readonly (readonly [RegExp, string])[] = [
  // biome-ignore-start lint/suspicious/noControlCharactersInRegex: magic bytes are control characters.
  [/^\x1f\x8b/, "gzip"],
  [/^\x28\xb5\x2f\xfd/, "zstd"],
  [/^PK(\x03\x04|\x05\x06)/, "a zip archive"],
  [/^7z\xbc\xaf\x27\x1c/, "a 7z archive"],
  [/^Rar!\x1a\x07/, "a RAR archive"],
  [/^\x04\x22\x4d\x18/, "LZ4"],
  // biome-ignore-end lint/suspicious/noControlCharactersInRegex: the rest are text.
  [/^BZh[1-9]/, "bzip2"],
  [/^LZIP/, "lzip"],
  [/^\xfd7zXZ/, "xz"],
  [/^\xef\xbf\xbd7zXZ/, "xz that was damaged by being read as text"],
  [/^\/Td6WFo/, "xz in base64"],
  [/^version https:\/\/git-lfs/, "a Git LFS pointer"],
  [/^(\xef\xbb\xbf)?\s*<(!doctype html|html|head|body)/i, "an HTML page"],
];

/**
 * The end of a `FORMAT` error's message, which names what the data is if that shows: `": it looks like gzip"`.
 *
 * @internal
 */
export function describeForeignFormat(
  head: Uint8Array,
  signatures: readonly (readonly [RegExp, string])[] = SIGNATURES,
): string {
  const text = String.fromCharCode(...head.subarray(0, 64));
  const match = signatures.find(([signature]) => signature.test(text));
  return match ? `: it looks like ${match[1]}` : "";
}
