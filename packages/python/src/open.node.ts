import { openSync } from "node:fs";
import { wrongType } from "./arguments.js";
import { ValueError } from "./errors.js";
import { DescriptorFile } from "./file/descriptor-file.node.js";
import { type OpenedFile, LZMAFile as PortableFile } from "./file/lzma-file.js";
import { type Open, openerOf } from "./open.js";

/** A compressed file that reads or writes bytes, given by path, by descriptor or as a file object. */
export class LZMAFile extends PortableFile {
  /** Opens a path, or takes a descriptor. */
  protected override openByName(filename: unknown, access: string): OpenedFile {
    if (typeof filename === "number" && Number.isInteger(filename))
      return { file: new DescriptorFile(filename, false) };
    if (!(typeof filename === "string" || filename instanceof URL || filename instanceof Uint8Array)) {
      throw wrongType("filename", "a path, a descriptor or a file object", filename);
    }
    if (filename instanceof Uint8Array && filename.includes(0)) {
      throw new ValueError("USAGE", "filename: bytes are taken as a path; put compressed data in a BytesIO");
    }
    const path = filename instanceof Uint8Array ? Buffer.from(filename) : filename;
    const file = new DescriptorFile(openSync(path, access === "x" ? "wx" : access), access === "r");
    return { file, close: () => file.close() };
  }
}

/** Opens a compressed file by path, by descriptor or as a file object, in binary mode or, with `"t"`, as text. */
export const open: Open = /* @__PURE__ */ openerOf(LZMAFile, process.platform === "win32" ? "\r\n" : "\n");
