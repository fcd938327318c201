import { describeForeignFormat, LzmaError } from "@xzkit/core";
import { enforceHeaderLimit } from "@xzkit/core/archive";
import { BLOCK_SIZE, paddedSize } from "../blocks.js";
import type { ByteReader } from "./byte-reader.js";
import { damagedHeader, truncated } from "./faults.js";
import { Header } from "./header.js";
import { beforeNul, isHeader, isZero, typeflagOf } from "./header-block.js";
import type { TarReadOptions } from "./options.js";
import { type Overrides, readPaxRecords } from "./pax.js";
import { readSparseMap } from "./sparse-map.js";

/** Headers that are no entries: PAX's local (also under Solaris's letter) and global, GNU's long names and label. */
const EXTENSIONS = "xXgLKV";

function refusal(block: Uint8Array, position: number): LzmaError {
  if (position === 0) {
    const hint = describeForeignFormat(block) || ", or its first header is damaged";
    return new LzmaError("FORMAT", `The decompressed data is not a tar archive${hint}`);
  }
  return block.length < BLOCK_SIZE ? truncated("inside a header") : damagedHeader(position, "has a wrong checksum");
}

/**
 * Reads the headers of entry after entry. modern-tar, which writes our archives, cannot do this part: it gives wrong
 * content for a sparse file and a wrong name for one that is not UTF-8, and does not let its caller tell.
 */
export class HeaderReader {
  readonly #input: ByteReader;
  readonly #options: TarReadOptions;
  readonly #globals: Overrides = new Map();

  constructor(input: ByteReader, options: TarReadOptions) {
    this.#input = input;
    this.#options = options;
  }

  /** The header of the next entry, or undefined once the entries have ended. */
  async next(): Promise<Header | undefined> {
    const start = this.#input.position;
    const longNames: Overrides = new Map();
    const locals: Overrides = new Map();
    let isEntryDue = false;
    for (;;) {
      const position = this.#input.position;
      const block = await this.#input.read(BLOCK_SIZE);
      if (isZero(block)) return this.#end(block, isEntryDue);
      if (!isHeader(block)) throw refusal(block, position);
      const typeflag = typeflagOf(block);
      if (!EXTENSIONS.includes(typeflag)) {
        const overrides = new Map([...this.#globals, ...longNames, ...locals]);
        const sparse = await readSparseMap(block, position, overrides, () => this.#readBody(BLOCK_SIZE, start));
        return new Header(block, position, overrides, sparse);
      }
      if (typeflag === "V" && isEntryDue) throw damagedHeader(position, "is a label, where an entry is due");
      const body = await this.#readBody(new Header(block, position).statedSize, start);
      if (typeflag === "L" || typeflag === "K") longNames.set(typeflag === "L" ? "path" : "linkpath", beforeNul(body));
      else if (typeflag !== "V") readPaxRecords(body, typeflag === "g" ? this.#globals : locals, position);
      isEntryDue ||= typeflag !== "g" && typeflag !== "V";
    }
  }

  async #readBody(size: number, start: number): Promise<Uint8Array> {
    // All the headers of one entry count together, so that an endless row of small ones is refused too.
    enforceHeaderLimit(this.#input.position - start + size, this.#options);
    const body = await this.#input.read(paddedSize(size));
    if (body.length < paddedSize(size)) throw truncated("inside a header");
    return body.subarray(0, size);
  }

  #end(block: Uint8Array, isEntryDue: boolean): undefined {
    if (isEntryDue) throw truncated("after an extension header, without the entry that it describes");
    if (block.length < BLOCK_SIZE && this.#options.requireEnd !== false) {
      throw truncated("without its end blocks, so entries may be missing; requireEnd: false accepts that");
    }
  }
}
