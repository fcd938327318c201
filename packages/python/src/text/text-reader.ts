import { concatBytes, NO_BYTES } from "@xzkit/core";
import type { LZMAFile } from "../file/lzma-file.js";
import type { Codec } from "./codec.js";
import { type Chunk, decode, decodeSlowly, type Transcoding } from "./transcode.js";

export const BYTE_ORDER_MARK = 0xfeff;
const MAX_MARK_SIZE = 4;

/** Decodes a binary file a chunk at a time, and knows which byte each place in the text stands for. */
export class TextReader {
  readonly #file: LZMAFile;
  readonly #marked: readonly Codec[];
  #how: Transcoding;
  #chunk: Chunk = { bytes: NO_BYTES, offset: 0, isLast: false };
  /** How many of the chunk's bytes `#text` stands for. The others start a character that the next chunk ends. */
  #decodedSize = 0;
  #text = "";
  #at = 0;
  /** The last place whose position was asked for, in the text and in the chunk. The next answer counts on from it. */
  #told = { length: 0, size: 0 };

  /** `marked` lists the codecs that a byte order mark may select. */
  constructor(file: LZMAFile, how: Transcoding, marked: readonly Codec[] = []) {
    this.#file = file;
    this.#how = how;
    this.#marked = marked;
  }

  /** The offset in the data of the next character. */
  get position(): number {
    const { bytes, offset, isLast } = this.#chunk;
    if (this.#at === this.#text.length) return offset + this.#decodedSize;
    const told = this.#told;
    const rest = { bytes: bytes.subarray(told.size), offset: offset + told.size, isLast };
    const { text, size } = decodeSlowly(rest, this.#how, this.#at - told.length);
    told.length += text.length;
    told.size += size;
    return offset + told.size;
  }

  /** The text that is decoded and not consumed. It is empty only at the end. */
  peek(): string {
    while (this.#at === this.#text.length && !this.#chunk.isLast) this.#decodeMore();
    return this.#text.slice(this.#at);
  }

  consume(length: number): void {
    this.#at += length;
  }

  seek(offset: number, whence: number): void {
    // The mark sets the byte order for the text anywhere after it.
    if (this.#marked.length > 1 && this.position === 0) this.#skipMark(this.#readHead(NO_BYTES));
    this.#hold(NO_BYTES, this.#file.seek(offset, whence));
  }

  #decodeMore(): void {
    const rest = this.#chunk.bytes.subarray(this.#decodedSize);
    const offset = this.#chunk.offset + this.#decodedSize;
    const more = offset === 0 && this.#marked.length > 0 ? this.#readHead(rest) : this.#file.read1();
    const bytes = concatBytes([rest, more]);
    const markSize = offset === 0 ? this.#skipMark(bytes) : 0;
    // Set before decoding, so that bytes which fail to decode fail again and are not passed over.
    this.#hold(bytes.subarray(markSize), offset + markSize);
    const chunk = { ...this.#chunk, isLast: more.length === 0 };
    ({ text: this.#text, size: this.#decodedSize } = decode(chunk, this.#how));
    this.#chunk = chunk;
  }

  #hold(bytes: Uint8Array, offset: number): void {
    this.#chunk = { bytes, offset, isLast: false };
    this.#decodedSize = 0;
    this.#text = "";
    this.#at = 0;
    this.#told = { length: 0, size: 0 };
  }

  #readHead(known: Uint8Array): Uint8Array {
    return this.#file.read(Math.max(1, MAX_MARK_SIZE - known.length));
  }

  /** Takes up the codec whose mark starts `head`, and returns the size of the mark. */
  #skipMark(head: Uint8Array): number {
    for (const codec of head.length > 0 ? this.#marked : []) {
      const [codePoint, size] = codec.scan(head, 0);
      if (codePoint !== BYTE_ORDER_MARK) continue;
      this.#how = { ...this.#how, codec };
      return size;
    }
    return 0;
  }
}
