import type { ByteReader, ReadContext, StoredEntry } from "@xzkit/archive";
import { quoted } from "@xzkit/archive";
import { BLOCK_SIZE, paddedSize } from "../blocks.js";
import type { TarEntry } from "../entry.js";
import { isHeader, isZero } from "../header-block.js";
import { contentChunks } from "./content.js";
import { readToEnd } from "./end.js";
import { truncated } from "./faults.js";
import { HeaderReader } from "./headers.js";

/** Whether data follows a header that may have none. If another header follows, it is never passed over. */
async function carriesData(input: ByteReader): Promise<boolean> {
  const block = await input.peek(BLOCK_SIZE);
  return !isHeader(block) && !isZero(block);
}

/** The entries of a tar archive. With `isStrict`, what is odd is refused unless an option allows it. */
export async function* readEntries(
  input: ByteReader,
  context: ReadContext,
  isStrict: boolean,
): AsyncGenerator<StoredEntry<TarEntry>, void> {
  const headers = new HeaderReader(input, context, isStrict);
  for (let header = await headers.next(); header; header = await headers.next()) {
    const entry = header.toEntry(context, isStrict);
    const { doubtfulSize } = header;
    const end =
      input.position + paddedSize(doubtfulSize > 0 && (await carriesData(input)) ? doubtfulSize : header.dataSize);
    const bounds = entry.type === "file" ? header.storedBounds : [];
    yield { entry, end, chunks: () => contentChunks(input, entry, bounds, context) };
    if (!(await input.skipTo(end))) throw truncated(`inside ${quoted(entry.name)}`);
  }
  await readToEnd(input, context, isStrict);
}
