import { compressSync } from "@xzkit/core";
import { expect } from "vitest";
import { concat, utf8 } from "../../../test/support/data.js";
import { has, run } from "../../../test/support/tools.js";
import "../../bundle/src/standard.js";

export const END = new Uint8Array(1024);
export const text = (bytes) => new TextDecoder().decode(bytes);
export const hasGnuTar = has("tar", "xz") && text(run("tar", ["--version"])).includes("GNU");
export const namesOf = (entries) => entries.map(({ name }) => name);
export const failure = (code, message = /./) => ({ name: "LzmaError", code, message: expect.stringMatching(message) });
export const archiveOf = (...parts) => compressSync(concat(...parts), { preset: 0 });

/** A ustar header laid out from POSIX's table. `patches` maps offsets to the Latin-1 text that goes there. */
export function header(name, size = 0, typeflag = "0", patches = {}) {
  const block = Buffer.alloc(512);
  const fields = {
    0: name,
    100: "644",
    124: size.toString(8),
    148: " ".repeat(8),
    156: typeflag,
    257: "ustar\u000000",
  };
  for (const [at, value] of Object.entries({ ...fields, ...patches })) block.write(value, Number(at), "latin1");
  block.write(`${block.reduce((sum, byte) => sum + byte).toString(8)}\0`, 148);
  return block;
}

export function member(name, content = "", typeflag = "0") {
  const bytes = utf8(content);
  return concat(header(name, bytes.length, typeflag), bytes, new Uint8Array(-bytes.length & 511));
}

export function pax(records, typeflag = "x") {
  const lines = Object.entries(records).map(([key, value]) => ` ${key}=${value}\n`);
  return member("pax", lines.map((line) => String(utf8(line).length + 7).padStart(7, "0") + line).join(""), typeflag);
}

export async function drain(entries) {
  for await (const entry of entries) await entry.bytes();
}
