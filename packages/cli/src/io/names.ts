import { readFileSync } from "node:fs";
import { printable } from "@xzkit/core";
import { nameFromBytes, replaceEscapedBytes } from "@xzkit/core/archive";

/** A name, or text that holds one, as a terminal can show it. */
export function displayName(name: string): string {
  return replaceEscapedBytes(printable(name), (byte) => `\\x${byte.toString(16)}`);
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
