// The framings of gzip, zstd, Brotli and LZ4, field by field.
import { brotliCompressSync, constants, crc32, deflateRawSync } from "node:zlib";
import { runCommand } from "../reference/commands.js";
import { crc32Field, join, littleEndian } from "./bytes.js";
import { drawData } from "./data.js";
import type { Mutator } from "./mutator.js";
import type { Random } from "./random.js";

export type Writer = (mutator: Mutator) => Uint8Array;

const field = (mutator: Mutator, value: number, size: number): number[] =>
  littleEndian(mutator.big(value, 8 * size, 1), size);

/** Up to `most` pieces that make up the data. */
export function cut(random: Random, data: Uint8Array, most: number): Uint8Array[] {
  const ends = [...random.list(random.below(most), () => random.below(data.length + 1)), data.length].sort(
    (a, b) => a - b,
  );
  return ends.map((end, at) => data.subarray(ends[at - 1] ?? 0, end));
}

export function drawGzipMember(random: Random, data: Uint8Array): Writer {
  const flags = 2 * random.below(16);
  const [hasHeaderCrc, hasExtra, hasName, hasComment] = [2, 4, 8, 16].map((flag) => (flags & flag) !== 0);
  const extra = random.bytes(random.size(40));
  const packed = deflateRawSync(data, { level: random.below(10) });
  return (mutator) => {
    const text = (isThere?: boolean): Uint8Array => mutator.bytes(Buffer.from(isThere ? "text\0" : ""));
    const header = join(
      mutator.fixed([0x1f, 0x8b, 8]),
      field(mutator, flags, 1),
      [0, 0, 0, 0, 0, 3],
      hasExtra ? join(field(mutator, extra.length, 2), extra) : [],
      text(hasName),
      text(hasComment),
    );
    const headerCrc = hasHeaderCrc ? field(mutator, crc32(header) & 0xffff, 2) : [];
    return join(
      header,
      headerCrc,
      mutator.bytes(packed, 4),
      mutator.fixed(crc32Field(data)),
      field(mutator, data.length, 4),
    );
  };
}

function skippable(mutator: Mutator, content: Uint8Array): Uint8Array {
  return join(mutator.fixed([0x5a, 0x2a, 0x4d, 0x18]), field(mutator, content.length, 4), content);
}

/** Stored blocks and runs under any kind of header, or else what the `zstd` command makes with a small window. */
export function drawZstdFrame(random: Random, data: Uint8Array): Writer {
  const switches = ["-cq", "--zstd=wlog=10", random.pick(["--check", "--no-check", "--no-check"])];
  const made = random.oneIn(6) ? runCommand("zstd", switches, data)?.output : undefined;
  if (made) return (mutator) => mutator.bytes(made);
  const sizeCode = random.pick(data.length < 256 ? [0, 2, 3] : [0, 1, 2, 3]);
  const isSingle = sizeCode > 0 && random.oneIn(2);
  const blocks = cut(random, data, 4);
  const skipped = random.oneIn(5) ? random.bytes(random.size(20)) : undefined;
  return (mutator) => {
    const written = blocks.map((block, at) => {
      const isRun = block.length > 0 && block.every((byte) => byte === block[0]);
      const header = 8 * block.length + 2 * Number(isRun) + Number(at === blocks.length - 1);
      return join(field(mutator, header, 3), isRun ? block.subarray(0, 1) : block);
    });
    return join(
      mutator.fixed([0x28, 0xb5, 0x2f, 0xfd]),
      field(mutator, (sizeCode << 6) | (isSingle ? 0x20 : 0), 1),
      isSingle ? [] : field(mutator, 7 << 3, 1),
      sizeCode > 0 ? field(mutator, data.length - (sizeCode === 1 ? 256 : 0), 1 << sizeCode) : [],
      ...mutator.list(written),
      skipped ? skippable(mutator, skipped) : [],
    );
  };
}

/** One bare stream, or several behind the headers that the forks of 7-Zip write for their threads. */
export function drawBrotliFrames(random: Random): { data: Uint8Array; write: Writer } {
  const data = drawData(random, 1 + random.size(3000));
  const params = { [constants.BROTLI_PARAM_QUALITY]: random.below(6), [constants.BROTLI_PARAM_LGWIN]: 16 };
  const isBare = random.oneIn(4);
  const streams = cut(random, data, isBare ? 1 : 4).map((piece) => brotliCompressSync(piece, { params }));
  const write: Writer = (mutator) => {
    const written = streams.map((stream) => {
      const packed = mutator.bytes(stream, 3);
      if (isBare) return packed;
      const words = [0x184d_2a50, 8, packed.length].map((value) => field(mutator, value, 4));
      return join(...words, mutator.fixed([0x42, 0x52, 1, 0]), packed);
    });
    return join(...mutator.list(written));
  };
  return { data, write };
}

/** What follows a nibble of 15 in an LZ4 block. */
function lengthBytes(length: number): number[] {
  return length < 15 ? [] : [...Array<number>(Math.floor((length - 15) / 255)).fill(255), (length - 15) % 255];
}

/** Blocks of random literals and matches, which reach into the blocks before them. Its checksums are zeros: xzkit goes by the archive's. */
export function drawLz4Frame(random: Random): { data: Uint8Array; write: Writer } {
  const history: number[] = [];
  const sequence = (isLast: boolean): Writer => {
    const literals = random.bytes(1 + random.size(300));
    history.push(...literals);
    const [distance, length] = [1 + random.size(history.length - 1), isLast ? 0 : random.size(600)];
    for (let left = isLast ? 0 : length + 4; left > 0; left--)
      history.push(history[history.length - distance] as number);
    return (mutator) =>
      join(
        field(mutator, (Math.min(literals.length, 15) << 4) | Math.min(length, 15), 1),
        lengthBytes(literals.length),
        literals,
        isLast ? [] : [...field(mutator, distance, 2), ...lengthBytes(length)],
      );
  };
  const blocks = random.list(random.between(1, 3), () => [
    ...random.list(random.size(4), () => sequence(false)),
    sequence(true),
  ]);
  const flags = 0x40 | (4 * random.below(8));
  const [hasBlockSums, hasSize, hasSum] = [0x10, 0x08, 0x04].map((flag) => (flags & flag) !== 0);
  const write: Writer = (mutator) => {
    const written = blocks.map((sequences) => {
      const block = mutator.bytes(join(...sequences.map((each) => each(mutator))), 2);
      return join(field(mutator, block.length, 4), block, hasBlockSums ? [0, 0, 0, 0] : []);
    });
    return join(
      mutator.fixed([0x04, 0x22, 0x4d, 0x18, flags, 0x40], 2),
      hasSize ? littleEndian(history.length, 8) : [],
      [0],
      ...mutator.list(written),
      field(mutator, 0, 4),
      hasSum ? [0, 0, 0, 0] : [],
    );
  };
  return { data: Uint8Array.from(history), write };
}
