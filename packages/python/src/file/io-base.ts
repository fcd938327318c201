import { limitArgument, wrongType } from "../arguments.js";
import { ValueError } from "../errors.js";

/** What binary and text files share, like Python's `io.IOBase`. */
export abstract class IOBase<Line extends { length: number }, Written> implements Iterable<Line> {
  /** Whether the file has been closed. */
  abstract get closed(): boolean;
  /** Reads one line, with its ending, or the first `size` units of it. It is empty only at the end. */
  abstract readline(size?: number | null): Line;
  /** Writes, and returns how much that was. */
  abstract write(data: Written): number;
  /** Completes and closes the file. A second call does nothing. */
  abstract close(): void;

  /** The remaining lines. With a positive `hint`, it stops once their total size is over that. */
  readlines(hint: number | null = -1): Line[] {
    let left = limitArgument("hint", hint) || Infinity;
    const lines: Line[] = [];
    for (const line of this) {
      lines.push(line);
      left -= this.sizeOf(line);
      if (left < 0) break;
    }
    return lines;
  }

  /** Writes each item. It adds no line endings. */
  writelines(lines: Iterable<Written>): void {
    this.checkOpen();
    if (typeof lines?.[Symbol.iterator] !== "function") throw wrongType("lines", "an iterable", lines);
    for (const line of lines) this.write(line);
  }

  /** Does nothing, as in Python: only `close` completes the compressed data. */
  flush(): void {}

  /** Always false. */
  isatty(): boolean {
    this.checkOpen();
    return false;
  }

  /** The remaining lines, one at a time. */
  *[Symbol.iterator](): Generator<Line, void, undefined> {
    for (let line = this.readline(); line.length > 0; line = this.readline()) yield line;
  }

  /** Closes the file at the end of a `using` block, which is Python's `with`. */
  [Symbol.dispose](): void {
    this.close();
  }

  /** The size of a line as Python counts it. */
  protected sizeOf(line: Line): number {
    return line.length;
  }

  /** Throws if the file is closed. */
  protected checkOpen(): void {
    if (this.closed) throw new ValueError("USAGE", "I/O operation on a closed file");
  }
}
