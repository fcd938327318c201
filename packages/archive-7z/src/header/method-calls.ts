import type { MethodCall } from "@xzkit/archive";

/** What the format says of a method. Which methods can be decoded is for the registry to say. */
interface MethodFacts extends Pick<MethodCall, "name" | "isCipher" | "filterId" | "isConcatenated" | "mayLackEnd"> {
  /** Some writers pad the properties, and 7-Zip reads only this many bytes of them. */
  readonly propertiesSize?: number;
}

/** `filterId` finds a filter that stands in for a standard one, and has no `methodIds`. */
const FACTS: ReadonlyMap<bigint, MethodFacts> = /* @__PURE__ */ new Map<bigint, MethodFacts>([
  [0x00n, { name: "stored" }],
  [0x03n, { name: "Delta" }],
  [0x0an, { name: "ARM64" }],
  [0x0bn, { name: "RISCV" }],
  [0x21n, { name: "LZMA2", mayLackEnd: true }],
  [0x02_0302n, { name: "Swap2" }],
  [0x02_0304n, { name: "Swap4" }],
  [0x03_0101n, { name: "LZMA", filterId: 0x4000_0000_0000_0001n, propertiesSize: 5 }],
  [0x03_0401n, { name: "PPMd", filterId: 0x4000_0000_0002_0000n, propertiesSize: 5 }],
  [0x04_0108n, { name: "Deflate" }],
  [0x04_0109n, { name: "Deflate64" }],
  [0x04_0202n, { name: "BZip2", filterId: 0x4000_0000_0001_0000n, isConcatenated: true }],
  [0x0303_0103n, { name: "BCJ", filterId: 0x04n }],
  [0x0303_011bn, { name: "BCJ2" }],
  [0x0303_0205n, { name: "PPC", filterId: 0x05n }],
  [0x0303_0401n, { name: "IA64", filterId: 0x06n }],
  [0x0303_0501n, { name: "ARM", filterId: 0x07n }],
  [0x0303_0701n, { name: "ARMT", filterId: 0x08n }],
  [0x0303_0805n, { name: "SPARC", filterId: 0x09n }],
  [0x04f7_1001n, { name: "LZHAM" }],
  [0x04f7_1101n, { name: "zstd" }],
  [0x04f7_1102n, { name: "Brotli" }],
  [0x04f7_1104n, { name: "LZ4" }],
  [0x04f7_1105n, { name: "LZ5" }],
  [0x04f7_1106n, { name: "Lizard" }],
  [0x06f1_0701n, { name: "AES", isCipher: true }],
]);

/** The method that a coder calls for, and the properties that count. */
export function methodCallOf(id: bigint, stored: Uint8Array): { method: MethodCall; properties: Uint8Array } {
  const { propertiesSize, ...facts } = FACTS.get(id) ?? {};
  return { method: { format: "7z", id, filterId: id, ...facts }, properties: stored.subarray(0, propertiesSize) };
}
