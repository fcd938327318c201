import { describeForeignFormat, LzmaError, type Registry } from "@xzkit/core";
import { quoted } from "@xzkit/core/archive";
import type { RandomInput, ReadContext } from "../contract/context.js";
import type { ArchiveFormat } from "../contract/format.js";
import { volumeName, volumeNumber } from "../input/volumes.js";

/** What formats are shown. */
export const HEAD_SIZE = 512;
/** What containers are shown. */
const CONTAINER_HEAD_SIZE = 64;

/** What the first bytes say: a format that is sure or unsure of them, or a compression. */
export interface Verdict {
  readonly sure?: ArchiveFormat | undefined;
  readonly unsure?: ArchiveFormat | undefined;
  readonly compression?: string | undefined;
}

export function detect(head: Uint8Array, formats: readonly ArchiveFormat[], registry: Registry): Verdict {
  const answers = formats.map((format) => format.detect(head));
  const [sure, unsure] = [formats[answers.indexOf(true)], formats[answers.indexOf("unsure")]];
  if (sure || head.length === 0) return { sure };
  const start = head.subarray(0, CONTAINER_HEAD_SIZE);
  const matches = registry
    .containers()
    .filter((each) => each.decoder && each.detect?.(start, head.length < CONTAINER_HEAD_SIZE));
  const container = matches.find(({ detectsByGuess }) => !detectsByGuess) ?? (unsure ? undefined : matches[0]);
  return { unsure, compression: container?.name };
}

/** The format whose archive starts first behind other data. A later one would be a file that it holds. */
export async function search(
  input: RandomInput,
  formats: readonly ArchiveFormat[],
  context: ReadContext,
): Promise<{ format: ArchiveFormat; start: number } | undefined> {
  let first: { format: ArchiveFormat; start: number } | undefined;
  for (const format of formats) {
    const start = await format.search?.(input, context);
    if (start !== undefined && start < (first?.start ?? Infinity)) first = { format, start };
  }
  if (!first || first.start < HEAD_SIZE) return first;
  // Right behind a header, it is the content of an entry of an archive whose start is destroyed.
  const before = await input.read(first.start - HEAD_SIZE, HEAD_SIZE);
  const holder = formats.find((format) => format.findEntry?.(before) === 0);
  return holder ? { format: holder, start: 0 } : first;
}

/** The first bytes, as Latin-1, of what tar and ar read and no plug-in of ours does. */
const UNREAD: readonly (readonly [RegExp, string])[] = [
  // biome-ignore-start lint/suspicious/noControlCharactersInRegex: magic bytes are control characters.
  [/^\x1f\x9d/, "the output of compress; unpack it with gzip -d first"],
  [/^\x04\x22\x4d\x18/, "LZ4; unpack it with lz4 -d first"],
  // biome-ignore-end lint/suspicious/noControlCharactersInRegex: the rest is text.
  [/^!<thin>/, "a thin ar archive, which only names its files"],
];

export function unknownFormat(
  head: Uint8Array,
  formats: readonly ArchiveFormat[],
  name: string | undefined,
  compression?: string,
): LzmaError {
  const subject = compression ? `The data inside the ${compression} stream` : "The data";
  if (head.length === 0) return new LzmaError("TRUNCATED", `${subject} is empty, so it is no archive`);
  const likeness = describeForeignFormat(head, UNREAD) || describeForeignFormat(head);
  if (name && !likeness && !compression && (volumeNumber(name) ?? 1) > 1) {
    return new LzmaError(
      "FORMAT",
      `${quoted(name)} seems to be a later volume of a split archive; open ${quoted(volumeName(name, 1))}`,
    );
  }
  const known = formats.map((format) => format.name).join(", ") || "none is registered";
  const fault = `${subject} is not an archive in a known format (${known})${likeness}`;
  if (!compression) return new LzmaError("FORMAT", fault);
  return new LzmaError("FORMAT", `${fault}; a single compressed file is for decompress()`, {
    option: "compression",
    fault,
  });
}
