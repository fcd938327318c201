import { join } from "./bytes.js";
import { drawData } from "./data.js";
import type { Random } from "./random.js";

const STARTS = ["MZ\x90\0\x03\0\0\0\x04\0\0\0\xff\xff", "\x7fELF\x02\x01\x01\0", "#!/bin/sh\n"];
/** A program that extracts an archive holds the signatures that it looks for. Null bytes after that of an end record would make an empty archive. */
const SIGNATURES = ["7z\xbc\xaf\x27\x1c", "PK\x01\x02", "PK\x05\x06text", "PK\x06\x07"];

/** What comes before the archive in a self-extracting file, or mostly nothing. */
export function drawProgram(random: Random): Uint8Array {
  if (!random.oneIn(4)) return join();
  const texts = [random.pick(STARTS), ...random.list(random.below(3), () => random.pick(SIGNATURES))];
  return join(...texts.flatMap((text) => [Buffer.from(text, "latin1"), drawData(random, random.size(1000))]));
}
