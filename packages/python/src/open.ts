import { show } from "./arguments.js";
import { ValueError } from "./errors.js";
import type { FileArgument } from "./file/file-object.js";
import { LZMAFile, type LZMAFileOptions, splitMode } from "./file/lzma-file.js";
import type { CompressorOptions } from "./settings.js";
import { TextIOWrapper, type TextOptions, textSettings } from "./text/text-io-wrapper.js";

/** The keyword arguments of `open`. */
export interface OpenOptions extends LZMAFileOptions, TextOptions {}

type Access = "r" | "w" | "x" | "a";
type BinaryMode = Access | `${Access}b`;
type TextMode = `${Access}t`;

/** The forms of `open`: a text mode gives a {@link TextIOWrapper}, and any other an {@link LZMAFile}. */
export interface Open {
  (filename: FileArgument, mode?: BinaryMode, options?: CompressorOptions): LZMAFile;
  (filename: FileArgument, mode: TextMode, options?: CompressorOptions & TextOptions): TextIOWrapper;
  (filename: FileArgument, options: CompressorOptions & { mode?: BinaryMode }): LZMAFile;
  (filename: FileArgument, options: OpenOptions & { mode: TextMode }): TextIOWrapper;
  (filename: FileArgument, mode: string, options?: CompressorOptions & TextOptions): LZMAFile | TextIOWrapper;
}

const KEYWORDS = ["format", "check", "preset", "filters", "encoding", "errors", "newline"] as const;

/** Makes `open` for a platform, from its class of file and its line ending. */
export function openerOf(File: typeof LZMAFile, lineSeparator: string): Open {
  function open(filename: FileArgument, modeOrOptions?: string | OpenOptions, given?: OpenOptions) {
    const { mode, encoding, errors, newline, ...options } = splitMode(modeOrOptions, given, KEYWORDS);
    if (!mode.includes("t")) {
      if ((encoding ?? errors ?? newline) === undefined) return new File(filename, mode, options);
      throw new ValueError("OPTIONS", 'encoding, errors and newline need a text mode, such as "rt"');
    }
    if (mode.includes("b")) throw new ValueError("USAGE", `Invalid mode: ${show(mode)}`);
    // Before the file is opened, so that a wrong option cannot empty it.
    const settings = textSettings({ encoding, errors, newline }, lineSeparator, mode.includes("a"));
    return new TextIOWrapper(new File(filename, mode.replace("t", ""), options), settings);
  }
  return open as Open;
}

/** Opens a compressed file object, in binary mode or, with `"t"` in the mode, as text. */
export const open: Open = /* @__PURE__ */ openerOf(LZMAFile, "\n");
