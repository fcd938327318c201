import type { ByteReader, ReadContext } from "@xzkit/archive";
import { LzmaError } from "@xzkit/core";
import { BLOCK_SIZE } from "../blocks.js";
import { isHeader, isZero } from "../header-block.js";

/** Archives are written in records, of this size by default. */
const RECORD_SIZE = 20 * BLOCK_SIZE;

/** What there is beside null bytes. POSIX leaves the rest of the last record undefined, so there it may be "filler". */
async function findData(input: ByteReader): Promise<"entries" | "other" | "filler" | undefined> {
  let found: "filler" | undefined;
  const recordEnd = Math.ceil((input.position + BLOCK_SIZE) / RECORD_SIZE) * RECORD_SIZE;
  for (let isSecond = true; await input.fill(); isSecond = false) {
    const isDefined = isSecond || input.position >= recordEnd;
    const block = await input.read(BLOCK_SIZE);
    if (isZero(block)) continue;
    if (isHeader(block)) return "entries";
    if (isDefined) return "other";
    found = "filler";
  }
  return found;
}

/** Looks at what follows the first end block. It may be entries that nobody would see, so it is an error or a warning. */
export async function readToEnd(input: ByteReader, context: ReadContext, isStrict: boolean): Promise<void> {
  const fault = `Data follows the end of the tar archive, which is at its byte ${input.position - BLOCK_SIZE}`;
  const found = await findData(input);
  // The strict calls would fail where the others warn, and old programs leave filler.
  if (!found || (found === "filler" && isStrict)) return;
  const option = found === "entries" ? "ignoreZeros" : undefined;
  const message = option ? `${fault}; it is a further archive, which ignoreZeros: true reads` : fault;
  if (context.options.trailing !== "ignore") {
    throw new LzmaError("TRAILING_DATA", `${message}; trailing: "ignore" skips it`, {
      option: option ?? "trailing",
      fault,
    });
  }
  context.warn({ code: "TRAILING_DATA", message, option, fault });
}
