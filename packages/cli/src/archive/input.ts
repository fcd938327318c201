import { closeSync, createReadStream, openSync, readSync, statSync } from "node:fs";
import { isatty } from "node:tty";
import { concatBytes, startsWith } from "@xzkit/core";
import type { Chunks } from "../coding/coding.js";
import { openStandardInput } from "../io/source.js";
import { STDIN } from "../settings.js";

const SEVEN_ZIP_MAGIC = /* @__PURE__ */ Uint8Array.of(0x37, 0x7a, 0xbc, 0xaf, 0x27, 0x1c);
/** Only its name shows a later volume for what it is, and the 7z reader explains that. */
const SEVEN_ZIP_VOLUME = /\.7z\.\d{3,}$/;

/** An archive to read. All that is not 7z goes to the tar reader, which names a format that it does not know. */
export type Input = { format: "7z"; file: string } | { format: "tar"; file: string | Chunks };

function startOf(path: string): Uint8Array {
  const start = new Uint8Array(SEVEN_ZIP_MAGIC.length);
  const descriptor = openSync(path, "r");
  try {
    return start.subarray(0, readSync(descriptor, start));
  } finally {
    closeSync(descriptor);
  }
}

async function* refusing7z(chunks: Chunks): Chunks {
  let start: Uint8Array = new Uint8Array();
  for await (const chunk of chunks) {
    if (start.length < SEVEN_ZIP_MAGIC.length) {
      start = concatBytes([start, chunk.subarray(0, SEVEN_ZIP_MAGIC.length)]);
      if (startsWith(start, SEVEN_ZIP_MAGIC)) throw new Error("A 7z archive cannot be read as a stream; name its file");
    }
    yield chunk;
  }
}

/** Finds the archive's format from its content, and runs `work` on it. */
export async function withInput<Result>(archive: string, work: (input: Input) => Promise<Result>): Promise<Result> {
  if (archive === STDIN) {
    if (isatty(0)) throw new Error("An archive cannot be read from a terminal");
    const { chunks, close } = openStandardInput();
    return work({ format: "tar", file: refusing7z(chunks) }).finally(close);
  }
  const stats = statSync(archive);
  if (stats.isDirectory()) throw new Error("Is a directory");
  // What is read from a pipe is gone, so there is no looking first.
  if (!stats.isFile()) return work({ format: "tar", file: refusing7z(createReadStream(archive)) });
  const is7z = startsWith(startOf(archive), SEVEN_ZIP_MAGIC) || SEVEN_ZIP_VOLUME.test(archive);
  return work({ format: is7z ? "7z" : "tar", file: archive });
}
