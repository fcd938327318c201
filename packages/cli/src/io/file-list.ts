import { openSync } from "node:fs";
import { nameFromBytes } from "@xzkit/core/archive";
import { systemPath } from "@xzkit/source-file";
import type { Settings } from "../settings.js";
import { readChunks } from "./descriptor.js";
import { openStandardInput } from "./source.js";

async function* namesIn(chunks: AsyncIterable<Uint8Array>, terminator: string): AsyncGenerator<string> {
  let unfinished = "";
  for await (const chunk of chunks) {
    const names = (unfinished + Buffer.from(chunk).toString("latin1")).split(terminator);
    unfinished = names.pop() ?? "";
    for (const name of names.filter(Boolean)) {
      refuseNull(name);
      yield nameFromBytes(Buffer.from(name, "latin1"));
    }
    refuseNull(unfinished);
  }
  // It may have been cut short, and would then be another file's.
  if (unfinished) throw new Error(`The last name has no ${terminator === "\n" ? "newline" : "null byte"} after it`);
}

function refuseNull(name: string): void {
  if (name.includes("\0")) throw new Error("A name holds a null byte; --files0 reads such a list");
}

/** Opens the list of --files or --files0. Its names are read as they are asked for. */
export function openFileList({ path, terminator }: NonNullable<Settings["fileList"]>): AsyncIterable<string> {
  const chunks = path === undefined ? openStandardInput().chunks : readChunks(openSync(systemPath(path), "r"));
  return namesIn(chunks, terminator);
}
