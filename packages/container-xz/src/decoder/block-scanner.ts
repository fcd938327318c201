import type { Scanner } from "@xzkit/core";
import { paddingAfter } from "../format/fields.js";
import type { OpenedBlock } from "./block-reader.js";

/** Finds the end of a Block whose header has no sizes, by its compressor's scanner. */
export class BlockScanner implements Scanner {
  /** Known once its data has ended. */
  compressedSize: number | undefined;
  /** Set if the compressor would not have its data decoded in one piece. */
  isRefused = false;
  readonly #data: Scanner;
  readonly #checkSize: number;

  constructor(data: Scanner, checkSize: number) {
    this.#data = data;
    this.#checkSize = checkSize;
  }

  get outputSize(): number {
    return this.#data.outputSize;
  }

  isUsual(size: number): boolean {
    return this.#data.isUsual(size);
  }

  scan(bytes: Uint8Array): number | false | undefined {
    const found = this.compressedSize ?? this.#data.scan(bytes);
    this.isRefused = found === false;
    if (typeof found !== "number") return found;
    this.compressedSize = found;
    const size = found + paddingAfter(found) + this.#checkSize;
    return size <= bytes.length ? size : undefined;
  }
}

/** Undefined unless the chain shows both sizes: a stranger's transform might change the uncompressed one. */
export function scannerOf({ chain, info }: OpenedBlock): BlockScanner | undefined {
  const last = chain.at(-1);
  const keepsSize = chain.every((link) => link === last || link.filter.isStandard);
  const data = keepsSize ? last?.filter.decoder?.scanner?.(last.options) : undefined;
  return data && new BlockScanner(data, info.checkSize);
}
