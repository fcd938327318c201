import { type ByteReader, damagedData, type ReadContext } from "@xzkit/archive";
import { LzmaError, viewOf } from "@xzkit/core";

const MAGIC = 0x184d_2204;
/** The magic of a frame that readers pass over, but for its lowest four bits. */
const SKIPPABLE = 0x184d_2a5;
const VERSION_1 = 0x40;
const HAS_BLOCK_CHECKSUMS = 0x10;
const HAS_SIZE = 0x08;
const HAS_CHECKSUM = 0x04;
const HAS_DICTIONARY = 0x01;
const IS_STORED = 0x8000_0000;
const WINDOW_SIZE = 64 << 10;
const MIN_MATCH = 4;

/** Decodes a block's runs of literals and matches into `output` from `start` on, and gives where they end. */
function decodeBlock(block: Uint8Array, output: Uint8Array, start: number): number {
  let from = 0;
  let to = start;
  /** A length of 15 goes on in further bytes, for as long as they are 255. */
  const lengthOf = (nibble: number): number => {
    let length = nibble;
    for (let more = nibble === 15 ? 255 : 0; more === 255; length += more) more = block[from++] ?? 0;
    return length;
  };
  for (;;) {
    const token = block[from++] ?? 0;
    const literals = lengthOf(token >> 4);
    if (from + literals > block.length || to + literals > output.length) break;
    for (const end = to + literals; to < end; ) output[to++] = block[from++] as number;
    if (from === block.length) return to;
    const distance = (block[from++] ?? 0) | ((block[from++] ?? 0) << 8);
    const end = to + lengthOf(token & 15) + MIN_MATCH;
    if (distance === 0 || distance > to || end > output.length) break;
    for (; to < end; to++) output[to] = output[to - distance] as number;
  }
  throw damagedData("LZ4", "a block is invalid");
}

async function field(input: ByteReader, size: number): Promise<Uint8Array> {
  const bytes = await input.read(size);
  if (bytes.length < size) throw damagedData("LZ4", "it ends within a frame");
  return bytes;
}

async function word(input: ByteReader): Promise<number> {
  return viewOf(await field(input, 4)).getUint32(0, true);
}

async function* frameChunks(input: ByteReader, context: ReadContext): AsyncGenerator<Uint8Array, void> {
  const [flags = 0, sizes = 0] = await field(input, 2);
  if ((flags & 0xc0) !== VERSION_1 || flags & HAS_DICTIONARY) {
    throw new LzmaError("UNSUPPORTED", "The LZ4 data is of a later version, or needs a dictionary");
  }
  await field(input, flags & HAS_SIZE ? 9 : 1);
  const maxSize = 1 << (8 + 2 * ((sizes >> 4) & 7));
  // A block may refer to what came before it, which is kept at the start.
  const buffer = new Uint8Array(WINDOW_SIZE + maxSize);
  let history = 0;
  for (let header = await word(input); header !== 0; header = await word(input)) {
    await context.breathe();
    const size = header % IS_STORED;
    if (size > maxSize) throw damagedData("LZ4", "a block is larger than its frame allows");
    const block = await field(input, size);
    if (header >= IS_STORED) buffer.set(block, history);
    const end = header >= IS_STORED ? history + size : decodeBlock(block, buffer, history);
    if (flags & HAS_BLOCK_CHECKSUMS) await word(input);
    yield buffer.slice(history, end);
    history = Math.min(end, WINDOW_SIZE);
    buffer.copyWithin(0, end - history, end);
  }
  if (flags & HAS_CHECKSUM) await word(input);
}

export async function* decodeFrames(input: ByteReader, context: ReadContext): AsyncGenerator<Uint8Array, void> {
  while (input.left > 0) {
    await context.breathe();
    const magic = await word(input);
    if (magic === MAGIC) {
      yield* frameChunks(input, context);
    } else {
      const size = magic >>> 4 === SKIPPABLE ? await word(input) : Infinity;
      if (size > input.left) throw damagedData("LZ4", "a frame has an invalid header");
      await input.skipTo(input.position + size);
    }
  }
}
