/** A 7z method that a filter of the registry decodes. */
export interface FilterMethod {
  readonly name: string;
  readonly filterId: bigint;
  /** Its data need not mark its own end, so the filter is given the option `size`. */
  readonly needsSize?: boolean;
  /** Some writers pad the properties, and 7-Zip reads only this many bytes of them. */
  readonly propertiesSize?: number;
  readonly isConcatenated?: boolean;
}

export const COPY = 0x00n;
export const DEFLATE = 0x04_0108n;
export const BCJ2 = 0x0303_011bn;
export const AES = 0x06f1_0701n;

/** The methods whose filters have another ID. LZMA2, Delta, ARM64 and RISC-V have the same one in 7z and xz. */
export const FILTER_METHODS: ReadonlyMap<bigint, FilterMethod> = /* @__PURE__ */ new Map([
  [0x03_0101n, { name: "LZMA", filterId: 0x4000_0000_0000_0001n, needsSize: true, propertiesSize: 5 }],
  [0x03_0401n, { name: "PPMd", filterId: 0x4000_0000_0002_0000n, needsSize: true, propertiesSize: 5 }],
  [0x04_0202n, { name: "BZip2", filterId: 0x4000_0000_0001_0000n, isConcatenated: true }],
  [0x0303_0103n, { name: "BCJ", filterId: 0x04n }],
  [0x0303_0205n, { name: "PPC", filterId: 0x05n }],
  [0x0303_0401n, { name: "IA64", filterId: 0x06n }],
  [0x0303_0501n, { name: "ARM", filterId: 0x07n }],
  [0x0303_0701n, { name: "ARMT", filterId: 0x08n }],
  [0x0303_0805n, { name: "SPARC", filterId: 0x09n }],
]);

/** What messages call the other methods that 7-Zip and its forks write. */
export const METHOD_NAMES: ReadonlyMap<bigint, string> = /* @__PURE__ */ new Map([
  [0x03n, "Delta"],
  [0x0an, "ARM64"],
  [0x0bn, "RISCV"],
  [0x21n, "LZMA2"],
  [0x02_0302n, "Swap2"],
  [0x02_0304n, "Swap4"],
  [0x04_0109n, "Deflate64"],
  [0x04f7_1001n, "LZHAM"],
  [0x04f7_1101n, "zstd"],
  [0x04f7_1102n, "Brotli"],
  [0x04f7_1104n, "LZ4"],
  [0x04f7_1105n, "LZ5"],
  [0x04f7_1106n, "Lizard"],
]);
