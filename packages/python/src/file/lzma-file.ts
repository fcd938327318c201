import type { BinaryInput } from "@xzkit/core";
import { bytesArgument, integerArgument, keywords, limitArgument, show, wrongType } from "../arguments.js";
import { LZMACompressor } from "../compressor.js";
import { UnsupportedOperation, ValueError } from "../errors.js";
import { type CompressorOptions, decoderOptions } from "../settings.js";
import { BufferedReader } from "./buffered-reader.js";
import {
  type FileArgument,
  type FileObject,
  isFileObject,
  isSeekable,
  SEEK_CUR,
  SEEK_END,
  SEEK_SET,
  writeTo,
} from "./file-object.js";
import { IOBase } from "./io-base.js";

/** Python's `io.DEFAULT_BUFFER_SIZE`. */
const BUFFER_SIZE = 8192;

/** The keyword arguments of {@link LZMAFile}. To read, only `format` and `filters` apply. */
export interface LZMAFileOptions extends CompressorOptions {
  /** The mode, if it is not given by position. */
  mode?: string;
}

/** A file object, and how to close it if that is this module's job. */
export interface OpenedFile {
  file: FileObject;
  close?: () => void;
}

/** Takes a mode by position or as a keyword. */
export function splitMode<Options extends { mode?: string }>(
  modeOrOptions: string | Options | undefined,
  options: Options | undefined,
  names: readonly (keyof Options & string)[],
): { mode: string } & Omit<Options, "mode"> {
  const isKeyword = typeof modeOrOptions === "object" && modeOrOptions !== null && options === undefined;
  const given = isKeyword ? keywords(modeOrOptions, ["mode", ...names]) : keywords(options, names);
  const mode = isKeyword ? (given.mode ?? "r") : modeOrOptions === undefined ? "r" : modeOrOptions;
  if (typeof mode !== "string") throw new ValueError("USAGE", `Invalid mode: ${show(mode)}`);
  return { ...(given as Options), mode };
}

/** A compressed file that reads or writes bytes. */
export class LZMAFile extends IOBase<Uint8Array<ArrayBuffer>, BinaryInput> {
  readonly #opened: OpenedFile;
  readonly #reader: BufferedReader | undefined;
  readonly #compressor: LZMACompressor | undefined;
  readonly #name: LZMAFile["name"];
  #written = 0;
  #isClosed = false;

  /** `mode` is `"r"`, the default, `"w"`, `"x"` or `"a"`, each with or without `"b"`. */
  constructor(filename: FileArgument, mode?: string, options?: CompressorOptions);
  constructor(filename: FileArgument, options: LZMAFileOptions);
  constructor(filename: FileArgument, modeOrOptions?: string | LZMAFileOptions, given?: LZMAFileOptions) {
    super();
    const { mode, ...options } = splitMode(modeOrOptions, given, ["format", "check", "preset", "filters"]);
    if (!/^[rwxa]b?$/.test(mode)) throw new ValueError("USAGE", `Invalid mode: ${show(mode)}`);
    const access = mode.charAt(0);
    const { format, filters, check = -1, preset } = options;
    if (access === "r" && (check !== -1 || preset !== undefined)) {
      throw new ValueError("OPTIONS", "A file that is opened for reading takes no check and no preset");
    }
    // Before the file is opened, so that a wrong option cannot empty it.
    const decoding = access === "r" ? decoderOptions({ format, filters }) : undefined;
    this.#compressor = decoding ? undefined : new LZMACompressor(options);

    this.#name = isFileObject(filename) ? filename.name : filename;
    this.#opened = isFileObject(filename) ? { file: filename } : this.openByName(filename, access);
    try {
      this.#reader = decoding && new BufferedReader(this.#opened.file, decoding);
    } catch (error) {
      this.#opened.close?.();
      throw error;
    }
  }

  /** The path or descriptor that was given, or the `name` of the file object, if it has one. */
  get name(): string | URL | Uint8Array | number | undefined {
    this.checkOpen();
    return this.#name;
  }

  /** `"rb"` for reading, and `"wb"` for any kind of writing. */
  get mode(): "rb" | "wb" {
    return this.#reader ? "rb" : "wb";
  }

  /** Whether the file has been closed. */
  get closed(): boolean {
    return this.#isClosed;
  }

  /** Completes the compressed data. It closes a file that was given by path, and no other. */
  close(): void {
    if (this.#isClosed) return;
    this.#isClosed = true;
    try {
      this.#reader?.dispose();
      if (this.#compressor) writeTo(this.#opened.file, this.#compressor.flush());
    } finally {
      this.#opened.close?.();
    }
  }

  /** The descriptor of the compressed file. */
  fileno(): number {
    this.checkOpen();
    const { file } = this.#opened;
    if (file.fileno) return file.fileno();
    throw new UnsupportedOperation("USAGE", "The file object has no descriptor");
  }

  /** Whether the file was opened for reading. */
  readable(): boolean {
    this.checkOpen();
    return this.#reader !== undefined;
  }

  /** Whether the file was opened for writing. */
  writable(): boolean {
    return !this.readable();
  }

  /** Whether `seek` works: in reading, if the compressed file can seek. */
  seekable(): boolean {
    return this.readable() && isSeekable(this.#opened.file);
  }

  /** The next bytes, at least one before the end, without moving the position. `size` has no effect, as in Python. */
  peek(size = -1): Uint8Array<ArrayBuffer> {
    const reader = this.#reading();
    integerArgument("size", size);
    return reader.peek().slice(0, BUFFER_SIZE);
  }

  /** Reads `size` bytes, fewer only at the end. The default is all the rest. */
  read(size: number | null = -1): Uint8Array<ArrayBuffer> {
    const reader = this.#reading();
    if (integerArgument("size", size ?? -1) < -1) throw new ValueError("USAGE", "size: expected -1 or more");
    return reader.read(limitArgument("size", size));
  }

  /** Reads up to `size` bytes, with as little work as gives any. */
  read1(size = -1): Uint8Array<ArrayBuffer> {
    const reader = this.#reading();
    const limit = integerArgument("size", size) < 0 ? BUFFER_SIZE : Number(size);
    return reader.read(limit && Math.min(limit, reader.peek().length));
  }

  /** Reads into `buffer` with as little work as gives any bytes, and returns how many that was. */
  readinto1(buffer: BinaryInput): number {
    const target = bytesArgument("buffer", buffer);
    const bytes = this.read1(target.length);
    target.set(bytes);
    return bytes.length;
  }

  /** Fills `buffer` as far as the data goes, and returns how many bytes that was. */
  readinto(buffer: BinaryInput): number {
    const target = bytesArgument("buffer", buffer);
    const bytes = this.read(target.length);
    target.set(bytes);
    return bytes.length;
  }

  /** Reads up to and including a line feed, and at most `size` bytes. It is empty only at the end. */
  readline(size: number | null = -1): Uint8Array<ArrayBuffer> {
    return this.#reading().read(limitArgument("size", size), true);
  }

  /** Compresses `data`, and returns its size in bytes. The file is complete only after `close`. */
  write(data: BinaryInput): number {
    this.checkOpen();
    if (!this.#compressor) throw new UnsupportedOperation("USAGE", "The file is not open for writing");
    const bytes = bytesArgument("data", data);
    writeTo(this.#opened.file, this.#compressor.compress(bytes));
    this.#written += bytes.length;
    return bytes.length;
  }

  /**
   * Moves to `offset` from the start (0), the position (1) or the end (2) of the data, and returns the new position. In
   * .xz it goes by the Index; in other formats it decodes what lies before.
   */
  seek(offset: number, whence: number = SEEK_SET): number {
    const reader = this.#reading();
    if (!this.seekable()) throw new UnsupportedOperation("USAGE", "The compressed file cannot seek");
    if (![SEEK_SET, SEEK_CUR, SEEK_END].includes(integerArgument("whence", whence))) {
      throw new ValueError("USAGE", `whence: expected 0, 1 or 2, got ${whence}`);
    }
    const distance = integerArgument("offset", offset);
    if (whence === SEEK_END) reader.seek(Infinity);
    reader.seek(Math.max(0, distance + (whence === SEEK_SET ? 0 : reader.position)));
    return reader.position;
  }

  /** The position in the uncompressed data. */
  tell(): number {
    this.checkOpen();
    return this.#reader?.position ?? this.#written;
  }

  /** Opens what is not a file object, with the access `"r"`, `"w"`, `"x"` or `"a"`. Only Node's class can. */
  protected openByName(filename: unknown, _access: string): OpenedFile {
    throw wrongType("filename", "a file object, such as a BytesIO, since this runtime has no paths", filename);
  }

  #reading(): BufferedReader {
    this.checkOpen();
    if (this.#reader) return this.#reader;
    throw new UnsupportedOperation("USAGE", "The file is not open for reading");
  }
}
