import { integerArgument, limitArgument, show, wrongType } from "../arguments.js";
import { UnsupportedOperation, ValueError } from "../errors.js";
import { SEEK_CUR, SEEK_END, SEEK_SET } from "../file/file-object.js";
import { IOBase } from "../file/io-base.js";
import type { LZMAFile } from "../file/lzma-file.js";
import { countCodePoints } from "./codec.js";
import { type Encoding, encodingNamed } from "./encodings.js";
import { type Newline, readText } from "./lines.js";
import { BYTE_ORDER_MARK, TextReader } from "./text-reader.js";
import { ERROR_HANDLERS, encode, type Transcoding } from "./transcode.js";

/** The keyword arguments of text mode. `null` is Python's `None`. */
export interface TextOptions {
  /** Python's name of an encoding; `"utf-8"` by default. */
  encoding?: string | null;
  /** What to do with text that does not fit the encoding: `"strict"`, the default, `"replace"`, `"ignore"` and others. */
  errors?: string | null;
  /** By default any line ending is read as `"\n"`. `""` keeps them as they are; `"\n"`, `"\r"` or `"\r\n"` sets one. */
  newline?: string | null;
}

export interface TextSettings extends Encoding, Transcoding {
  newline: Newline;
  /** What `"\n"` is written as. */
  lineEnding: string;
  writesMark: boolean;
}

const NEWLINES: readonly Newline[] = [undefined, "", "\n", "\r", "\r\n"];

function oneOf<Choice>(name: string, value: unknown, choices: readonly Choice[]): Choice {
  if (choices.includes(value as Choice)) return value as Choice;
  throw new ValueError("OPTIONS", `${name}: expected one of ${choices.map(show).join(", ")}, got ${show(value)}`);
}

export function textSettings(options: TextOptions, lineSeparator: string, isAppending: boolean): TextSettings {
  for (const [name, value] of Object.entries(options)) {
    if (value !== undefined && typeof value !== "string") throw wrongType(name, "a string", value);
  }
  const encoding = encodingNamed(options.encoding ?? "utf-8");
  const newline = oneOf("newline", options.newline, NEWLINES);
  return {
    ...encoding,
    errors: oneOf("errors", options.errors ?? "strict", ERROR_HANDLERS),
    newline,
    lineEnding: (newline ?? lineSeparator) || "\n",
    writesMark: encoding.marked !== undefined && !isAppending,
  };
}

/** A compressed file that reads or writes text, as `open` returns it. Sizes count code points, as in Python. */
export class TextIOWrapper extends IOBase<string, string> {
  /** The binary file below. */
  readonly buffer: LZMAFile;
  /** The name of the encoding. */
  readonly encoding: string;
  /** The name of the error handler. */
  readonly errors: string;
  readonly #settings: TextSettings;
  readonly #reader: TextReader;
  #needsMark: boolean;

  constructor(buffer: LZMAFile, settings: TextSettings) {
    super();
    this.buffer = buffer;
    this.encoding = settings.name;
    this.errors = settings.errors;
    this.#settings = settings;
    this.#reader = new TextReader(buffer, settings, settings.marked);
    this.#needsMark = settings.writesMark;
  }

  /** The name of the binary file. */
  get name(): LZMAFile["name"] {
    return this.buffer.name;
  }

  /** Whether the file has been closed. */
  get closed(): boolean {
    return this.buffer.closed;
  }

  /** Completes and closes the binary file. */
  close(): void {
    this.buffer.close();
  }

  /** The descriptor of the compressed file. */
  fileno(): number {
    return this.buffer.fileno();
  }

  /** Whether the file was opened for reading. */
  readable(): boolean {
    return this.buffer.readable();
  }

  /** Whether the file was opened for writing. */
  writable(): boolean {
    return this.buffer.writable();
  }

  /** Whether `seek` and `tell` work. */
  seekable(): boolean {
    return this.buffer.seekable();
  }

  /** Reads `size` characters, fewer only at the end. The default is all the rest. */
  read(size: number | null = -1): string {
    return this.#read(size, false);
  }

  /** Reads one line, with its ending, or its first `size` characters. It is empty only at the end. */
  readline(size: number | null = -1): string {
    return this.#read(size, true);
  }

  /** Writes `text`, and returns how many characters it has. */
  write(text: string): number {
    if (typeof text !== "string") throw wrongType("text", "a string", text);
    const { lineEnding } = this.#settings;
    const mark = this.#needsMark ? String.fromCodePoint(BYTE_ORDER_MARK) : "";
    this.buffer.write(encode(mark + (lineEnding === "\n" ? text : text.replaceAll("\n", lineEnding)), this.#settings));
    this.#needsMark = false;
    return countCodePoints(text);
  }

  /** Moves to a position that `tell` gave, or with `seek(0, 2)` to the end. Returns the new position. */
  seek(position: number, whence: number = SEEK_SET): number {
    this.#checkSeekable();
    const offset = integerArgument("position", position);
    if (offset !== 0 && (whence === SEEK_CUR || whence === SEEK_END)) {
      throw new UnsupportedOperation("USAGE", "Text can seek only from its start, or to its end");
    }
    if (offset < 0) throw new ValueError("USAGE", `position: expected at least 0, got ${offset}`);
    if (whence !== SEEK_CUR) this.#reader.seek(offset, whence);
    return this.#reader.position;
  }

  /** The position, as an offset in the uncompressed bytes. */
  tell(): number {
    this.#checkSeekable();
    return this.#reader.position;
  }

  /** The size of a line in code points. */
  protected override sizeOf(line: string): number {
    return countCodePoints(line);
  }

  #read(size: number | null, isLine: boolean): string {
    if (!this.readable()) throw new UnsupportedOperation("USAGE", "The file is not open for reading");
    return readText(this.#reader, this.#settings.newline, limitArgument("size", size), isLine);
  }

  #checkSeekable(): void {
    if (!this.seekable()) throw new UnsupportedOperation("USAGE", "The file cannot seek");
  }
}
