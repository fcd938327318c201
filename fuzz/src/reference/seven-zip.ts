import { crc32Field, join, littleEndian } from "../generate/bytes.js";

const PPMD_METHOD = [0x03, 0x04, 0x01];

/** The longest form of a number in a 7z header. */
const number = (value: number): number[] => [0xff, ...littleEndian(value, 8)];

/** An archive of one file with no name and no CRC, which is how 7-Zip can be given raw PPMd data. */
export function ppmdArchive(packed: Uint8Array, order: number, mem: number, size: number): Uint8Array {
  const header = join(
    [0x01, 0x04, 0x06, 0, 1, 0x09, ...number(packed.length), 0],
    [0x07, 0x0b, 1, 0, 1, 0x23, ...PPMD_METHOD, 5, order, ...littleEndian(mem, 4), 0x0c, ...number(size), 0, 0],
    [0x05, 1, 0, 0],
  );
  const start = join(littleEndian(packed.length, 8), littleEndian(header.length, 8), crc32Field(header));
  return join([0x37, 0x7a, 0xbc, 0xaf, 0x27, 0x1c, 0, 4], crc32Field(start), start, packed, header);
}
