import { LzmaError, printable } from "@xzkit/core";
import { quoted } from "@xzkit/core/archive";

export function unsafe(name: string, fault: string): LzmaError {
  return new LzmaError("UNSAFE_PATH", `The entry ${quoted(name)} ${fault}`);
}

/** The error that the file system would give, had the write been tried. */
export function isAFolder(path: string): NodeJS.ErrnoException {
  const message = `EISDIR: "${printable(path)}" is a folder, and a folder is never replaced`;
  return Object.assign(new Error(message), { code: "EISDIR", path });
}
