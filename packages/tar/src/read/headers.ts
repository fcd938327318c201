import { type ByteReader, enforceHeaderLimit, type ReadContext } from "@xzkit/archive";
import { describeForeignFormat, LzmaError } from "@xzkit/core";
import { BLOCK_SIZE, paddedSize } from "../blocks.js";
import { beforeNul, isHeader, isZero, typeflagOf } from "../header-block.js";
import { damagedHeader, truncated } from "./faults.js";
import { Header } from "./header.js";
import { type Overrides, readPaxRecords, SPARSE, XATTR } from "./pax.js";
import { readSparseMap } from "./sparse-map.js";

/** Headers that are no entries: PAX's local (also under Solaris's letter) and global, GNU's long names and label, and
 * the access lists of Solaris. */
const EXTENSIONS = "xXgLKVA";

/** As global records, attributes would be copied and a sparse file's map parsed for every entry. */
const isOfOneEntry = (keyword: string): boolean => keyword.startsWith(XATTR) || Object.values(SPARSE).includes(keyword);

function refusal(block: Uint8Array, position: number, subject: string): LzmaError {
  if (position === 0) {
    const hint = describeForeignFormat(block) || ", or its first header is damaged";
    return new LzmaError("FORMAT", `${subject} is not a tar archive${hint}`);
  }
  return block.length < BLOCK_SIZE ? truncated("inside a header") : damagedHeader(position, "has a wrong checksum");
}

/** Reads the headers of entry after entry. */
export class HeaderReader {
  readonly #input: ByteReader;
  readonly #context: ReadContext;
  readonly #isStrict: boolean;
  #hasSeenEnd = false;
  readonly #globals: Overrides = new Map();

  constructor(input: ByteReader, context: ReadContext, isStrict: boolean) {
    this.#input = input;
    this.#context = context;
    this.#isStrict = isStrict;
  }

  /** The header of the next entry, or undefined once the entries have ended. */
  async next(): Promise<Header | undefined> {
    let start = this.#input.position;
    const longNames: Overrides = new Map();
    const locals: Overrides = new Map();
    let isEntryDue = false;
    for (;;) {
      const position = this.#input.position;
      const block = await this.#input.read(BLOCK_SIZE);
      if (isZero(block)) {
        if (this.#isEnd(block, isEntryDue)) return undefined;
        start = this.#input.position;
        continue;
      }
      if (!isHeader(block)) throw refusal(block, position, this.#isStrict ? "The decompressed data" : "The data");
      this.#hasSeenEnd = false;
      const typeflag = typeflagOf(block);
      if (!EXTENSIONS.includes(typeflag)) {
        const overrides = isEntryDue ? new Map([...this.#globals, ...longNames, ...locals]) : this.#globals;
        const sparse = await readSparseMap(block, position, overrides, () => this.#readBody(BLOCK_SIZE, start));
        const header = new Header(block, position, overrides, sparse);
        sparse?.verify(header.statedSize, this.#isStrict);
        return header;
      }
      if (typeflag === "V" && isEntryDue) throw damagedHeader(position, "is a label, where an entry is due");
      const body = await this.#readBody(new Header(block, position).statedSize, start);
      if (typeflag === "L" || typeflag === "K") longNames.set(typeflag === "L" ? "path" : "linkpath", beforeNul(body));
      else if (typeflag !== "V" && typeflag !== "A")
        readPaxRecords(body, typeflag === "g" ? this.#globals : locals, position);
      if (typeflag === "g") for (const key of this.#globals.keys()) if (isOfOneEntry(key)) this.#globals.delete(key);
      isEntryDue ||= typeflag !== "g" && typeflag !== "V";
    }
  }

  async #readBody(size: number, start: number): Promise<Uint8Array> {
    // All the headers of one entry count together, so that an endless row of small ones is refused too.
    enforceHeaderLimit(this.#input.position - start + size, this.#context.options);
    const body = await this.#input.read(paddedSize(size));
    if (body.length < paddedSize(size)) throw truncated("inside a header");
    return body.subarray(0, size);
  }

  /** Whether the entries end at these null bytes, which are a whole block unless the data ends. */
  #isEnd(block: Uint8Array, isEntryDue: boolean): boolean {
    const { requireEnd = this.#isStrict, ignoreZeros } = this.#context.options;
    if (isEntryDue) throw truncated("after an extension header, without the entry that it describes");
    if (block.length === BLOCK_SIZE) {
      this.#hasSeenEnd = true;
      return !ignoreZeros;
    }
    if (this.#hasSeenEnd) return true;
    const { code, reason } = truncated("without its end blocks, so entries may be missing");
    if (requireEnd)
      throw new LzmaError(code, `${reason}; requireEnd: false accepts that`, { option: "requireEnd", fault: reason });
    if (!this.#isStrict) this.#context.warn({ code: "TRUNCATED", message: reason });
    return true;
  }
}
