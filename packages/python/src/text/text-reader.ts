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

  /** `marked` lists the codecs that a byte order mark may select. */
  constructor(file: LZMAFile, how: Transcoding, marked: readonly Codec[] = []) {
    this.#file = file;
    this.#how = how;
    this.#marked = marked;
  }

  /** The offset in the data of the next character. */
  get position(): number {
    const isSpent = this.#at === this.#text.length;
    return this.#chunk.offset + (isSpent ? this.#decodedSize : decodeSlowly(this.#chunk, this.#how, this.#at).size);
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
    this.#chunk = { bytes: NO_BYTES, offset: this.#file.seek(offset, whence), isLast: false };
    this.#decodedSize = 0;
    this.#text = "";
    this.#at = 0;
  }

  #decodeMore(): void {
    const rest = this.#chunk.bytes.subarray(this.#decodedSize);
    const offset = this.#chunk.offset + this.#decodedSize;
    const more = offset === 0 && this.#marked.length > 0 ? this.#readHead(rest) : this.#file.read1();
    const bytes = concatBytes([rest, more]);
    const markSize = offset === 0 ? this.#skipMark(bytes) : 0;
    // Set before decoding, so that bytes which fail to decode fail again and are not passed over.
    this.#chunk = { bytes: bytes.subarray(markSize), offset: offset + markSize, isLast: false };
    this.#decodedSize = 0;
    this.#text = "";
    this.#at = 0;
    const chunk = { ...this.#chunk, isLast: more.length === 0 };
    ({ text: this.#text, size: this.#decodedSize } = decode(chunk, this.#how));
    this.#chunk = chunk;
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
