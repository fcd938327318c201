// bzip2 streams made of random tables and symbols. Any symbols make a block, which only its CRC ties to some data.
import { join } from "./bytes.js";
import type { Mutator } from "./mutator.js";
import type { Random } from "./random.js";

/** A value, and how many bits it takes. */
type Field = readonly [value: number, bits: number];

export interface Block {
  usedBytes: number[];
  /** For each table, the length of each symbol's code. */
  tables: number[][];
  symbols: number[];
  selectors: number[];
  origin: number;
}

const GROUP_SIZE = 50;
const MAX_CODE_BITS = 20;

/** The lengths of a complete code. */
function drawLengths(random: Random, count: number): number[] {
  const lengths = [1, 1];
  const isDeep = random.oneIn(3);
  while (lengths.length < count) {
    const at = isDeep && !random.oneIn(8) ? lengths.length - 1 : random.below(lengths.length);
    const length = (lengths[at] as number) + 1;
    if (length > MAX_CODE_BITS) continue;
    lengths[at] = length;
    lengths.push(length);
  }
  return lengths;
}

/** A run's length in bijective base 2, whose digits are the symbols 0 and 1. */
function runSymbols(length: number): number[] {
  return length === 0 ? [] : [(length - 1) & 1, ...runSymbols((length - 1) >> 1)];
}

/** Now and then it is just about as large as level 1 allows. */
export function drawBlock(random: Random): Block {
  const usedBytes = [...new Set(random.bytes(1 + random.size(random.pick([8, 8, 1500]))))].sort((a, b) => a - b);
  const symbols: number[] = [];
  let size = 0;
  for (let left = usedBytes.length > 1 ? random.size(200) : 0; left > 0; left--) {
    const run = random.oneIn(3) ? random.size(30) : 0;
    symbols.push(...runSymbols(run), random.between(2, usedBytes.length));
    size += run + 1;
  }
  const lastRun = random.oneIn(400) ? 100_000 - size + random.between(-1, 1) : random.size(20) + Number(size === 0);
  symbols.push(...runSymbols(lastRun), usedBytes.length + 1);
  const tables = random.list(random.pick([2, 2, 3, 6]), () => drawLengths(random, usedBytes.length + 2));
  const spare = random.oneIn(300) ? 18_000 : random.pick([0, 0, 0, 3]);
  const selectors = random.list(Math.ceil(symbols.length / GROUP_SIZE) + spare, () => random.below(tables.length));
  return { usedBytes, tables, symbols, selectors, origin: random.pick([size + lastRun - 1, random.below(size)]) };
}

function codesOf(lengths: number[]): Field[] {
  const codes: Field[] = [];
  for (let length = 1, next = 0; length <= MAX_CODE_BITS + 1; length++, next *= 2) {
    for (let symbol = 0; symbol < lengths.length; symbol++)
      if (lengths[symbol] === length) codes[symbol] = [next++, length];
  }
  return codes;
}

function usedBytesFields(usedBytes: number[], mutator: Mutator): Field[] {
  const rows = Array<number>(16).fill(0);
  for (const byte of usedBytes) rows[byte >> 4] = (rows[byte >> 4] as number) | (0x8000 >> (byte & 15));
  const present = rows.reduce((bits, row) => 2 * bits + Number(row > 0), 0);
  return [present, ...rows.filter(Boolean)].map((row) => [mutator.number(row, 16, 0.5), 16]);
}

function selectorFields(selectors: number[], mutator: Mutator): Field[] {
  const recent = [0, 1, 2, 3, 4, 5];
  const ranks = selectors.map((table) => {
    const rank = recent.indexOf(table);
    recent.unshift(...recent.splice(rank, 1));
    return rank;
  });
  const stated = [...mutator.list(ranks, 2)];
  if (mutator.strikes()) stated[0] = mutator.random.below(8);
  return [[mutator.number(stated.length, 15), 15], ...stated.map((rank): Field => [2 ** (rank + 1) - 2, rank + 1])];
}

function lengthFields(lengths: number[]): Field[] {
  let current = lengths[0] as number;
  const fields: Field[] = [[current, 5]];
  for (const length of lengths) {
    for (; current !== length; current += Math.sign(length - current)) fields.push([length > current ? 2 : 3, 2]);
    fields.push([0, 1]);
  }
  return fields;
}

/** What follows a block's CRC. The symbols are coded by the tables as mutated, which may be incomplete or overfull. */
export function blockFields(block: Block, mutator: Mutator): Field[] {
  const { random } = mutator;
  const tables = block.tables.map((given) => {
    const lengths = [...given];
    const at = mutator.strikes(3) ? random.below(lengths.length) : -1;
    const length = lengths[at];
    if (length !== undefined) lengths[at] = random.pick([length - 1, length + 1, random.below(MAX_CODE_BITS + 2)]);
    return lengths;
  });
  const codes = tables.map(codesOf);
  const symbols = [...mutator.list(block.symbols, 4)];
  if (mutator.strikes(0.5))
    symbols.splice(random.below(symbols.length), 0, ...random.list(random.between(17, 40), () => random.below(2)));
  return [
    [mutator.number(0, 1, 0.3), 1] as const,
    [mutator.number(block.origin, 24, 3), 24] as const,
    ...usedBytesFields(block.usedBytes, mutator),
    [mutator.number(tables.length, 3), 3] as const,
  ].concat(
    selectorFields(block.selectors, mutator),
    tables.flatMap(lengthFields),
    symbols.map((symbol, at) => codes[block.selectors[Math.floor(at / GROUP_SIZE)] ?? 0]?.[symbol] ?? [0, 0]),
  );
}

function pack(fields: Field[]): Uint8Array {
  const bytes: number[] = [];
  let count = 0;
  for (const [value, bits] of fields) {
    for (let left = bits - 1; left >= 0; left--, count++) {
      bytes[count >> 3] = (bytes[count >> 3] ?? 0) | (((value >>> left) & 1) << (7 - (count & 7)));
    }
  }
  return Uint8Array.from(bytes);
}

const CRC_TABLE = Array.from({ length: 256 }, (_, byte) => {
  let crc = byte << 24;
  for (let bit = 0; bit < 8; bit++) crc = (crc << 1) ^ (crc < 0 ? 0x04c11db7 : 0);
  return crc;
});

export function blockCrc(data: Uint8Array): number {
  let crc = -1;
  for (const byte of data) crc = (crc << 8) ^ (CRC_TABLE[(crc >>> 24) ^ byte] as number);
  return ~crc >>> 0;
}

export function writeStream(level: number, blocks: { fields: Field[]; crc: number }[], mutator: Mutator): Uint8Array {
  const mark = (high: number, low: number, crc: number): Field[] => [
    [high, 24],
    [mutator.number(low, 24, 0.5), 24],
    [mutator.number(crc, 32, 0.5), 32],
  ];
  const streamCrc = blocks.reduce((total, { crc }) => (((total << 1) | (total >>> 31)) ^ crc) >>> 0, 0);
  const body = blocks.flatMap(({ fields, crc }) => mark(0x314159, 0x265359, crc).concat(fields));
  return join(mutator.fixed([0x42, 0x5a, 0x68, 0x30 + level]), pack(body.concat(mark(0x177245, 0x385090, streamCrc))));
}
