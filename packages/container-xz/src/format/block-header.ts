import { equalBytes, formatId, LzmaError } from "@xzkit/core";
import { crc32Within } from "../checks/crc.js";
import { CRC32_SIZE, isNull, padAndSeal, readUint32 } from "./fields.js";
import { pushVli, VliReader } from "./vli.js";

export const MAX_BLOCK_HEADER_SIZE = 1024;
/** Filter IDs from here up belong to implementations, and never stand in a file. */
export const FIRST_RESERVED_ID = 0x4000_0000_0000_0000n;

const FILTER_COUNT = 0x03;
export const RESERVED_FLAGS = 0x3c;
const HAS_COMPRESSED_SIZE = 0x40;
const HAS_UNCOMPRESSED_SIZE = 0x80;

export interface FilterFlags {
  id: bigint;
  properties: Uint8Array;
}

/** Sizes over 2^53 are rounded, which is harmless: no real Block can match them. */
export interface BlockSizes {
  compressedSize?: number | undefined;
  uncompressedSize?: number | undefined;
}

export interface BlockHeader extends BlockSizes {
  filters: readonly FilterFlags[];
}

export function isSameFilters(a: readonly FilterFlags[], b: readonly FilterFlags[]): boolean {
  return (
    a.length === b.length &&
    a.every(({ id, properties }, i) => id === b[i]?.id && equalBytes(properties, b[i].properties))
  );
}

/** The size of the Block Header that starts with this byte, which is not 0. */
export function blockHeaderSize(firstByte: number): number {
  return (firstByte + 1) * 4;
}

export function encodeBlockHeader(filters: readonly FilterFlags[], sizes: BlockSizes = {}): Uint8Array {
  const { compressedSize, uncompressedSize } = sizes;
  let flags = filters.length - 1;
  const fields: number[] = [];
  if (compressedSize !== undefined) {
    flags |= HAS_COMPRESSED_SIZE;
    pushVli(fields, compressedSize);
  }
  if (uncompressedSize !== undefined) {
    flags |= HAS_UNCOMPRESSED_SIZE;
    pushVli(fields, uncompressedSize);
  }
  for (const { id, properties } of filters) {
    pushVli(fields, id);
    pushVli(fields, properties.length);
    for (const byte of properties) fields.push(byte);
  }
  return padAndSeal([Math.ceil((2 + fields.length) / 4), flags, ...fields]);
}

/** The fields between the Block Flags and the CRC32. */
class HeaderFields {
  readonly #vli = new VliReader("The Block Header");
  readonly #bytes: Uint8Array;
  readonly #end: number;
  #position = 2;

  constructor(header: Uint8Array) {
    this.#bytes = header;
    this.#end = header.length - CRC32_SIZE;
  }

  get isRestNull(): boolean {
    return isNull(this.#bytes, this.#position, this.#end);
  }

  integer(): bigint {
    for (;;) {
      const value = this.#vli.push(this.#bytes[this.#advance(1)] ?? 0);
      if (value !== undefined) return value;
    }
  }

  filterFlags(): FilterFlags {
    const id = this.integer();
    if (id >= FIRST_RESERVED_ID) {
      throw new LzmaError("CORRUPT", `The Block Header holds the reserved filter ID ${formatId(id)}`);
    }
    const start = this.#advance(Number(this.integer()));
    // A copy, since the bytes may be a view of the caller's input.
    return { id, properties: new Uint8Array(this.#bytes.subarray(start, this.#position)) };
  }

  #advance(size: number): number {
    const start = this.#position;
    this.#position += size;
    if (this.#position > this.#end) throw new LzmaError("CORRUPT", "The Block Header ends within a field");
    return start;
  }
}

export function decodeBlockHeader(header: Uint8Array): BlockHeader {
  const crcPosition = header.length - CRC32_SIZE;
  if (crc32Within(header, 0, crcPosition) !== readUint32(header, crcPosition)) {
    throw new LzmaError("CORRUPT", "The Block Header does not match its CRC32");
  }
  const flags = header[1] ?? 0;
  if (flags & RESERVED_FLAGS) {
    throw new LzmaError("UNSUPPORTED", "The Block Header has reserved flags set, as a newer .xz format might");
  }

  const fields = new HeaderFields(header);
  const compressedSize = flags & HAS_COMPRESSED_SIZE ? Number(fields.integer()) : undefined;
  if (compressedSize === 0) throw new LzmaError("CORRUPT", "The Block Header gives a Compressed Size of 0");
  const uncompressedSize = flags & HAS_UNCOMPRESSED_SIZE ? Number(fields.integer()) : undefined;
  const filters: FilterFlags[] = [];
  while (filters.length <= (flags & FILTER_COUNT)) filters.push(fields.filterFlags());
  if (!fields.isRestNull) {
    throw new LzmaError("UNSUPPORTED", "The Block Header has data in its padding, as a newer .xz format might");
  }
  return { compressedSize, uncompressedSize, filters };
}
