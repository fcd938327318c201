// The library copies a block's literals and matches. It must be told the size, and neither bounds a length nor has a dictionary.
import { damagedData } from "@xzkit/archive";
import { concatBytes } from "@xzkit/core";
import { decompressLz4Raw } from "hyparquet-compressors/src/lz4.js";

const MIN_MATCH = 4;
/** A length that fills its half of the token goes on in further bytes, for as long as they are full too. */
const FULL_NIBBLE = 15;
const FULL_BYTE = 255;

class BlockReader {
  readonly #block: Uint8Array;
  position = 0;

  constructor(block: Uint8Array) {
    this.#block = block;
  }

  byte(): number {
    return this.#block[this.position++] ?? 0;
  }

  length(nibble: number): number {
    let length = nibble;
    for (let more = nibble === FULL_NIBBLE ? FULL_BYTE : 0; more === FULL_BYTE; length += more) more = this.byte();
    return length;
  }
}

/** The size of a block's output, and how far before that its matches reach. Undefined unless it ends in literals. */
function measure(block: Uint8Array): { size: number; reach: number } | undefined {
  const reader = new BlockReader(block);
  for (let size = 0, reach = 0; ; ) {
    const token = reader.byte();
    const literals = reader.length(token >> 4);
    reader.position += literals;
    size += literals;
    if (reader.position === block.length && (literals > 0 || size === 0)) return { size, reach };
    const distance = reader.byte() | (reader.byte() << 8);
    if (distance === 0) return undefined;
    reach = Math.max(reach, distance - size);
    size += reader.length(token & FULL_NIBBLE) + MIN_MATCH;
  }
}

/** The same block with `prefix` before its first literals. */
function withPrefix(block: Uint8Array, prefix: Uint8Array): Uint8Array {
  const reader = new BlockReader(block);
  const token = reader.byte();
  const literals = reader.length(token >> 4) + prefix.length;
  const head = [(Math.min(literals, FULL_NIBBLE) << 4) | (token & FULL_NIBBLE)];
  for (let rest = literals - FULL_NIBBLE; rest >= 0; rest -= FULL_BYTE) head.push(Math.min(rest, FULL_BYTE));
  return concatBytes([Uint8Array.from(head), prefix, block.subarray(reader.position)]);
}

/** Decodes a block of at most `maxSize` bytes, whose matches may reach into `history`. */
export function decodeBlock(block: Uint8Array, history: Uint8Array, maxSize: number): Uint8Array {
  const { size = Infinity, reach = 0 } = measure(block) ?? {};
  if (size > maxSize || reach > history.length) throw damagedData("LZ4", "a block is invalid");
  if (size === 0) return new Uint8Array();
  const whole = reach > 0 ? withPrefix(block, history.subarray(-reach)) : block;
  return decompressLz4Raw(whole, reach + size).subarray(reach);
}
