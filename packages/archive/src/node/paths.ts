import { fileURLToPath } from "node:url";
import { encodeName, hasEscapedBytes } from "../bytes/names.js";

export function pathOf(file: string | URL): string {
  return typeof file === "string" ? file : fileURLToPath(file);
}

/** A path as the file system needs it: with the very bytes of a name that is not UTF-8. */
export function systemPath(path: string): string | Buffer {
  return process.platform !== "win32" && hasEscapedBytes(path) ? Buffer.from(encodeName(path)) : path;
}
