import { type ByteReader, damagedData, type ReadContext } from "@xzkit/archive";
import { concatBytes, LzmaError, NO_BYTES, viewOf } from "@xzkit/core";
import { decodeBlock } from "./lz4-block.js";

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
  let history = NO_BYTES;
  for (let header = await word(input); header !== 0; header = await word(input)) {
    await context.breathe();
    const size = header % IS_STORED;
    if (size > maxSize) throw damagedData("LZ4", "a block is larger than its frame allows");
    const block = await field(input, size);
    const output = header >= IS_STORED ? block : decodeBlock(block, history, maxSize);
    history = concatBytes([history, output.subarray(-WINDOW_SIZE)]).subarray(-WINDOW_SIZE);
    if (flags & HAS_BLOCK_CHECKSUMS) await word(input);
    yield output;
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
