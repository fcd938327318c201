import { isUtf8 } from "node:buffer";
import { readFileSync } from "node:fs";
import { printable } from "@xzkit/core";

// A file's name is any bytes. In one that is not UTF-8, each byte over 127 is kept as a lone surrogate.
const ESCAPE_BASE = 0xdc00;
const ESCAPED_BYTE = /[\udc80-\udcff]/gu;

const byteOf = (char: string): number => char.charCodeAt(0) - ESCAPE_BASE;

export function nameFromBytes(bytes: Buffer): string {
  if (isUtf8(bytes)) return bytes.toString();
  return Array.from(bytes, (byte) => String.fromCharCode(byte < 0x80 ? byte : ESCAPE_BASE + byte)).join("");
}

/** A name as the file system needs it. */
export function systemPath(name: string): string | Buffer {
  if (process.platform === "win32" || name.search(ESCAPED_BYTE) < 0) return name;
  return Buffer.concat(
    Array.from(name, (char) => (char.search(ESCAPED_BYTE) < 0 ? Buffer.from(char) : Buffer.of(byteOf(char)))),
  );
}

/** A name, or text that holds one, as a terminal can show it. */
export function displayName(name: string): string {
  return printable(name).replace(ESCAPED_BYTE, (char) => `\\x${byteOf(char).toString(16)}`);
}

/** The arguments with the bytes back that Node replaced on reading them as UTF-8, where the system shows them. */
export function restoreArguments(args: readonly string[]): readonly string[] {
  let commandLine: string;
  try {
    commandLine = readFileSync("/proc/self/cmdline", "latin1");
  } catch {
    return args;
  }
  const originals = commandLine.split("\0").slice(-args.length - 1, -1);
  return args.map((arg, index) => {
    const bytes = Buffer.from(originals[index] ?? "", "latin1");
    return bytes.toString() === arg ? nameFromBytes(bytes) : arg;
  });
}
