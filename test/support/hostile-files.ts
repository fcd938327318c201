// Small files that ask for much, put together from the specifications without any of xzkit's code.
import { crc32 } from "node:zlib";
import { concat, hex } from "./data.js";

const uint = (size, value) => Array.from({ length: size }, (_, i) => Number((BigInt(value) >> BigInt(8 * i)) & 255n));
const padded = (bytes) => concat(bytes, new Uint8Array(-bytes.length & 3));
const sealed = (bytes) => concat(bytes, uint(4, crc32(Buffer.from(bytes))));

function vli(value) {
  const rest = BigInt(value);
  return rest < 128n ? [Number(rest)] : [Number(rest & 127n) | 128, ...vli(rest >> 7n)];
}

export const repeated = (bytes, count) => new Uint8Array(Buffer.alloc(bytes.length * count, bytes));

/**
 * A .xz Stream of `blocks` equal Blocks that store `text`. `size` is what their headers and the Index give as the size of
 * that, `records` what the Index gives as their number, and `dictionary` LZMA2's byte of properties.
 */
export function xzStream({ text = "", blocks = 1, check = 1, dictionary = 0, size = text.length, records = blocks }) {
  const data = Buffer.from(text);
  const fields = [0x80, ...vli(size), 0x21, 1, dictionary];
  const header = sealed(padded([Math.ceil((fields.length + 1) / 4), ...fields]));
  const chunks = text ? concat([1, 0, data.length - 1], data, [0]) : [0];
  const checkField = check === 0 ? [] : uint(4, crc32(data));
  const record = Uint8Array.of(...vli(header.length + chunks.length + checkField.length), ...vli(size));
  const index = sealed(padded(concat([0, ...vli(records)], repeated(record, blocks))));
  const footer = Buffer.from([...uint(4, index.length / 4 - 1), 0, check]);
  return concat(
    concat(hex("fd377a585a00"), sealed([0, check])),
    repeated(concat(header, padded(chunks), checkField), blocks),
    index,
    concat(uint(4, crc32(footer)), footer, hex("595a")),
  );
}

/** LZMA data of no bytes and an end marker. */
const END_MARKER = hex("0083fffbffffc0000000");

/** An empty .lzma file. A size of all ones is an unknown one. */
export const lzmaFile = ({ dictionary = 4096, size = 2n ** 64n - 1n }) =>
  concat([0x5d], uint(4, dictionary), uint(8, size), END_MARKER);

/** An empty lzip member, with a dictionary of 2 to the power of `dictionaryBits`. */
export const lzipMember = ({ dictionaryBits = 12, size = 0n }) =>
  concat(hex("4c5a495001"), [dictionaryBits], END_MARKER, uint(4, 0), uint(8, size), uint(8, 36));

export const EMPTY_BZ2 = hex("425a6839 177245385090 00000000");
