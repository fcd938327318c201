import { encodeName, hasEscapedBytes } from "@xzkit/core/archive";

/** A path as the file system needs it: with the very bytes of a name that is not UTF-8. */
export function systemPath(path: string): string | Buffer {
  return process.platform !== "win32" && hasEscapedBytes(path) ? Buffer.from(encodeName(path)) : path;
}
