import {
  concatBytes,
  type DecompressOptions,
  defaultRegistry,
  type IndexedFile,
  LzmaError,
  NO_BYTES,
} from "@xzkit/core";
import { StreamSequence } from "../stream-sequence.js";
import { type FileObject, readFrom, SEEK_CUR, SEEK_END, SEEK_SET, seekIn } from "./file-object.js";

const INPUT_SIZE = 64 << 10;
const CHUNK_SIZE = 64 << 10;

/** The data of a compressed file, in chunks: from its start on, or from anywhere if it has an Index. */
export class DataSupply {
  readonly #file: FileObject;
  readonly #options: DecompressOptions;
  #streams: StreamSequence;
  /** How much of the file `#streams` has read. */
  #inputRead = 0;
  /** Where the compressed data starts in the file, known from the first seek on. */
  #start: number | undefined;
  #indexed: IndexedFile | undefined;
  #indexedChunks: Iterator<Uint8Array, void> | undefined;
  #position = 0;

  constructor(file: FileObject, options: DecompressOptions) {
    this.#file = file;
    this.#options = options;
    this.#streams = this.#newStreams();
  }

  /** Where the next chunk starts in the data. */
  get position(): number {
    return this.#position;
  }

  /** The next chunk, which is empty only at the end. */
  next(): Uint8Array {
    const chunk = this.#indexed ? this.#nextIndexed(this.#indexed) : this.#streams.read(CHUNK_SIZE);
    this.#position += chunk.length;
    return chunk;
  }

  /** Moves to `target`, or to the nearest place before it that decoding can start from. */
  approach(target: number): void {
    const start = this.#start ?? this.#prepareToSeek();
    if (this.#indexed) {
      this.#position = Math.min(target, this.#indexed.size);
      this.#indexedChunks = undefined;
    } else if (target < this.#position) {
      seekIn(this.#file, start, SEEK_SET);
      this.#streams.dispose();
      this.#streams = this.#newStreams();
      this.#position = 0;
    }
  }

  dispose(): void {
    this.#streams.dispose();
    this.#indexed?.close();
  }

  #newStreams(): StreamSequence {
    this.#inputRead = 0;
    return new StreamSequence(() => {
      const piece = readFrom(this.#file, INPUT_SIZE);
      this.#inputRead += piece.length;
      return piece;
    }, this.#options);
  }

  #nextIndexed(indexed: IndexedFile): Uint8Array {
    const chunks = this.#indexedChunks ?? indexed.stream(this.#position);
    // A generator that has thrown would seem to have ended, so it is kept only after a success.
    this.#indexedChunks = undefined;
    const { value } = chunks.next();
    this.#indexedChunks = chunks;
    return value ?? NO_BYTES;
  }

  /** Opens the Index if there is one, and returns where the compressed data starts. */
  #prepareToSeek(): number {
    const position = seekIn(this.#file, 0, SEEK_CUR);
    const start = position - this.#inputRead;
    try {
      const { format = "auto", ignoreCheck } = this.#options;
      const size = seekIn(this.#file, 0, SEEK_END) - start;
      const read = (offset: number, length: number): Uint8Array => this.#readAt(start + offset, length);
      const container = defaultRegistry.findContainer(format === "auto" ? "xz" : format);
      this.#indexed = container?.openIndexed?.({ size, read }, { ignoreCheck });
    } catch (error) {
      // Another format, or .xz that is cut short or followed by other bytes, can still be read from its start.
      if (!(error instanceof LzmaError)) throw error;
    } finally {
      seekIn(this.#file, position, SEEK_SET);
    }
    if (this.#indexed) this.#streams.dispose();
    this.#start = start;
    return start;
  }

  #readAt(offset: number, length: number): Uint8Array {
    seekIn(this.#file, offset, SEEK_SET);
    const pieces: Uint8Array[] = [];
    for (let left = length; left > 0; ) {
      const piece = readFrom(this.#file, left);
      if (piece.length === 0) break;
      pieces.push(piece);
      left -= piece.length;
    }
    return concatBytes(pieces);
  }
}
