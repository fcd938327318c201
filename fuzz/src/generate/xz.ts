import { wasm } from "../harness/product.js";
import { crc32Field, join, littleEndian, type Part } from "./bytes.js";
import { type Dict, drawDictionarySize, drawPayload, drawTransforms } from "./chains.js";
import { drawModel, type Payload } from "./lzma.js";
import type { Mutator } from "./mutator.js";
import type { Random } from "./random.js";

interface Block {
  filters: { id: bigint; properties: Uint8Array }[];
  payload: Payload;
  /** Which sizes the header holds, as its flags say it. */
  sizeFlags: number;
  headerPadding: number;
  check: Uint8Array;
}

export interface Stream {
  checkId: number;
  blocks: Block[];
  padding: number;
}

const HAS_COMPRESSED_SIZE = 0x40;
const HAS_UNCOMPRESSED_SIZE = 0x80;
const FILTER_IDS = [0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 0x21].map(BigInt).concat(0x4000_0000_0000_0001n);

function checkSize(id: number): number {
  return id === 0 ? 0 : 2 << Math.ceil(id / 3);
}

function digest(checkId: number, data: Uint8Array): Uint8Array {
  const hasher = wasm.defaultRegistry.findCheck(checkId)?.create();
  hasher?.update(data);
  return hasher?.digest() ?? new Uint8Array(checkSize(checkId));
}

export function blockOf(checkId: number, filters: Dict[], payload: Payload): Block {
  return {
    filters: filters.map((dict) => ({
      id: wasm.defaultRegistry.findFilter(dict.id)?.id as bigint,
      properties: wasm.encodeProperties(dict),
    })),
    payload,
    sizeFlags: HAS_COMPRESSED_SIZE | HAS_UNCOMPRESSED_SIZE,
    headerPadding: 0,
    check: digest(checkId, payload.data),
  };
}

export function drawStream(random: Random): Stream {
  const checkId = random.oneIn(30) ? random.below(16) : random.pick([0, 0, 0, 1, 4, 10]);
  const blocks = random.list(random.pick([0, 1, 1, 1, 1, 1, 2, 3]), (): Block => {
    const filters = [
      ...drawTransforms(random),
      { id: "lzma2", dict_size: drawDictionarySize(random), ...drawModel(random) },
    ];
    const layout = { sizeFlags: random.pick([0, 0, 0x40, 0x80, 0xc0]), headerPadding: random.pick([0, 0, 0, 4, 900]) };
    return { ...blockOf(checkId, filters, drawPayload(random, filters)), ...layout };
  });
  return { checkId, blocks, padding: random.pick([0, 0, 0, 4, 8]) };
}

function vli(value: number | bigint, mutator: Mutator, weight = 2): number[] {
  const bytes: number[] = [];
  let left = mutator.big(value, 64, weight);
  for (; left >= 128n; left >>= 7n) bytes.push(Number(left & 127n) | 128);
  if (!mutator.strikes(0.3)) return [...bytes, Number(left)];
  return [...bytes, Number(left) | 128, ...Array<number>(mutator.random.size(9)).fill(128), mutator.random.below(2)];
}

function padded(mutator: Mutator, ...parts: Part[]): Uint8Array {
  const bytes = join(...parts);
  return join(bytes, mutator.fixed(new Uint8Array(-bytes.length & 3)));
}

function sealed(mutator: Mutator, bytes: Uint8Array): Uint8Array {
  return join(bytes, mutator.fixed(crc32Field(bytes), 0.5));
}

function writeBlockHeader(block: Block, compressedSize: number, mutator: Mutator, filterIds: bigint[]): Uint8Array {
  const filters = mutator.list(block.filters).map(({ id, properties }) => {
    const bytes = mutator.bytes(properties, 1.5);
    const stated = mutator.big(mutator.strikes() ? mutator.random.pick(FILTER_IDS) : id, 64, 0.5);
    filterIds.push(stated);
    return join(vli(stated, mutator, 0), vli(bytes.length, mutator, 0.5), bytes);
  });
  const header = padded(
    mutator,
    [0, mutator.number(block.sizeFlags | ((filters.length - 1) & 3), 8)],
    block.sizeFlags & HAS_COMPRESSED_SIZE ? vli(compressedSize, mutator) : [],
    block.sizeFlags & HAS_UNCOMPRESSED_SIZE ? vli(block.payload.data.length, mutator) : [],
    ...filters,
    mutator.fixed(new Uint8Array(block.headerPadding), 0.5),
  );
  // A header that states another size is given that size, so that its CRC32 is still found.
  const words = mutator.number(header.length / 4, 8);
  const resized = new Uint8Array(4 * Math.max(words, 1));
  resized.set(header.subarray(0, resized.length));
  resized[0] = words;
  return sealed(mutator, resized);
}

/** Adds the IDs that the Block Headers state to `filterIds`. */
export function writeStream(
  { checkId, blocks, padding }: Stream,
  mutator: Mutator,
  filterIds: bigint[] = [],
): Uint8Array {
  const written = blocks.map((block) => {
    const compressed = block.payload.write(mutator);
    const header = writeBlockHeader(block, compressed.length, mutator, filterIds);
    const unpaddedSize = header.length + compressed.length + block.check.length;
    const bytes = join(padded(mutator, header, compressed), mutator.fixed(block.check));
    return { bytes, unpaddedSize, size: block.payload.data.length };
  });
  const records = mutator.list(written);
  const count = vli(records.length, mutator);
  const fields = records.flatMap(({ unpaddedSize, size }) => [vli(unpaddedSize, mutator), vli(size, mutator)]);
  const index = sealed(mutator, padded(mutator, mutator.fixed([0], 0.5), count, ...fields));
  const flags = mutator.fixed([0, checkId]);
  const footer = join(littleEndian(mutator.number(index.length / 4 - 1, 32), 4), mutator.fixed(flags));
  return join(
    mutator.fixed([0xfd, 0x37, 0x7a, 0x58, 0x5a, 0], 0.5),
    sealed(mutator, flags),
    ...mutator.list(written).map(({ bytes }) => bytes),
    index,
    mutator.fixed(crc32Field(footer), 0.5),
    footer,
    mutator.fixed([0x59, 0x5a], 0.5),
    mutator.bytes(new Uint8Array(padding)),
  );
}
