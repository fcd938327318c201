import { concatBytes, enforceMemlimit, formatSize, LzmaError, type OutputQueue } from "@xzkit/core";
import { BlockDecoder } from "./block-decoder.js";
import { Checksum } from "./checksum.js";
import { HAS_CHECKSUM } from "./magic.js";
import { MAX_BLOCK_SIZE } from "./sequences.js";

const DEFAULT_MAX_WINDOW = 128 << 20;
/** fzstd computes a window's size in 32 signed bits. */
const MAX_WINDOW = 2 ** 30;
const SINGLE_SEGMENT = 0x20;
const RESERVED_FLAG = 0x08;
const RUN_BLOCK = 1;
const RESERVED_BLOCK = 3;

/** Reads fields of known sizes: it yields the size of the next, and is given its bytes. */
export type Parsing<Result = void> = Generator<number, Result, Uint8Array>;

export function littleEndian(bytes: Uint8Array): number {
  return bytes.reduceRight((value, byte) => value * 256 + byte, 0);
}

function damaged(fault: string, cause?: unknown): LzmaError {
  return new LzmaError("CORRUPT", `The zstd data is damaged: ${fault}`, { cause });
}

interface FrameHeader {
  readonly windowSize: number;
  readonly contentSize: number | undefined;
  readonly hasChecksum: boolean;
}

function* readFrameHeader(): Parsing<FrameHeader> {
  const flags = littleEndian(yield 1);
  if (flags & RESERVED_FLAG) throw damaged("a frame has a reserved flag");
  const window = flags & SINGLE_SEGMENT ? undefined : littleEndian(yield 1);
  if (littleEndian(yield (1 << (flags & 3)) >> 1) !== 0) {
    throw new LzmaError("UNSUPPORTED", "The zstd data needs a dictionary, which is not supported");
  }
  const sizeWidth = flags >> 6 === 0 && window !== undefined ? 0 : 1 << (flags >> 6);
  const contentSize = sizeWidth === 0 ? undefined : littleEndian(yield sizeWidth) + (sizeWidth === 2 ? 256 : 0);
  const stated = window === undefined ? Infinity : 2 ** (7 + (window >> 3)) * (8 + (window & 7));
  return {
    windowSize: Math.min(stated, contentSize ?? Infinity),
    contentSize,
    hasChecksum: (flags & HAS_CHECKSUM) !== 0,
  };
}

/** Decodes the frame whose magic has been read. fzstd gets one block at a time, so that no step gives more than that. */
export function* readFrame(output: OutputQueue, memlimit: number, isChecked: boolean): Parsing {
  const { windowSize, contentSize, hasChecksum } = yield* readFrameHeader();
  enforceMemlimit("The zstd frame", "decoder", windowSize, Math.min(memlimit, MAX_WINDOW));
  if (memlimit === Infinity && windowSize > DEFAULT_MAX_WINDOW) {
    const fault = `The zstd frame needs ${formatSize(windowSize)} to decode, over the default of ${formatSize(DEFAULT_MAX_WINDOW)}`;
    throw new LzmaError("MEMLIMIT", `${fault}; a memlimit of that size allows it`, { option: "memlimit", fault });
  }
  const checksum = hasChecksum && isChecked ? new Checksum() : undefined;
  const decoder = new BlockDecoder(windowSize);
  let size = 0;
  for (let isLast = false; !isLast; ) {
    const header = (yield 3).slice();
    const word = littleEndian(header);
    const [type, blockSize] = [(word >> 1) & 3, word >> 3];
    isLast = (word & 1) === 1;
    if (type === RESERVED_BLOCK || blockSize > MAX_BLOCK_SIZE) throw damaged("a block has an invalid header");
    const body = yield type === RUN_BLOCK ? 1 : blockSize;
    let block: Uint8Array;
    try {
      block = decoder.decode(concatBytes([header, body]));
    } catch (cause) {
      if (cause instanceof LzmaError) throw cause;
      // fzstd numbers the faults that it finds. At others it overruns a buffer, whose error would tell the user nothing.
      throw cause instanceof Error && "code" in cause ? damaged(cause.message, cause) : damaged("a block is invalid");
    }
    size += block.length;
    checksum?.update(block);
    output.push(block);
  }
  if (size !== (contentSize ?? size)) throw damaged(`a frame holds ${size} of its stated ${contentSize} bytes`);
  const stated = littleEndian(yield hasChecksum ? 4 : 0);
  if (checksum && checksum.digest() !== stated)
    throw new LzmaError("CHECK", "The zstd data is damaged: its checksum does not match");
}
